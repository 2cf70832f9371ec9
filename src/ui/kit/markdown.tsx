import { lazy, type ReactElement, Suspense } from 'react';

const Renderer = lazy(() => import('react-markdown'));

/** No links and no images: a stranger's text must not be able to name a host. */
const ELEMENTS = [
  'p',
  'em',
  'strong',
  'code',
  'pre',
  'ul',
  'ol',
  'li',
  'blockquote',
  'br',
  'hr',
  'h1',
  'h2',
  'h3',
  'h4',
];

/** Markdown from a script. Any HTML in it shows as the text that it is. */
export function Markdown({ text }: { readonly text: string }): ReactElement {
  return (
    <div className="markdown">
      <Suspense fallback={<p>{text}</p>}>
        <Renderer allowedElements={ELEMENTS} unwrapDisallowed>
          {text}
        </Renderer>
      </Suspense>
    </div>
  );
}
