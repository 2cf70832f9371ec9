/* In the POSIX locale Chromium names its language "en-US@posix", on which uPlot fails as it loads. */
try {
  Intl.getCanonicalLocales(navigator.language);
} catch {
  Object.defineProperty(navigator, 'language', { value: 'en-US' });
}
