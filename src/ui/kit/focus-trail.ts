/* When a key closes or removes what had the focus, the focus goes back the way that it came. */

const REMEMBERED = 40;

export function keepFocusTrail(): void {
  let trail: WeakRef<HTMLElement>[] = [];
  let hadFocus = false;
  addEventListener('keydown', () => (hadFocus = document.activeElement !== document.body), true);
  addEventListener('focusin', ({ target }) => {
    if (!(target instanceof HTMLElement)) return;
    const others = trail.filter((step) => step.deref() !== target);
    trail = [new WeakRef(target), ...others].slice(0, REMEMBERED);
  });
  // Space acts only as it is let go.
  addEventListener('keyup', () =>
    setTimeout(() => {
      if (!hadFocus || trail.at(0)?.deref()?.isConnected) return;
      for (const step of trail) {
        if (document.activeElement !== document.body) return;
        step.deref()?.focus({ preventScroll: true });
      }
    }),
  );
}
