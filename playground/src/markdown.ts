// Markdown as elements. HTML in it stays text, and nothing in it can lead out of the page or load anything.
import DOMPurify from 'dompurify';
import {Marked} from 'marked';

const PLAIN = {
  ALLOWED_TAGS: 'h1 h2 h3 h4 h5 h6 p br hr em strong del code pre blockquote ul ol li table thead tbody tr th td'
      .split(' '),
  ALLOWED_ATTR: ['start'],
  ALLOW_DATA_ATTR: false,
  ALLOW_ARIA_ATTR: false,
};

const marked = new Marked({
  tokenizer: {html: (): undefined => undefined, tag: (): undefined => undefined},
  renderer: {
    image: ({text}): string => text.replace(/[<&]/g, (sign) => `&#${sign.charCodeAt(0)};`),
    link({href, text, tokens}): string {
      const address = href.endsWith(text) ? [] : [{type: 'codespan', raw: href, text: href}];
      return [tokens, address].map((part) => this.parser.parseInline(part)).join(' ').trimEnd();
    },
  },
});

export function sanitise(html: string): string {
  return DOMPurify.sanitize(html, PLAIN);
}

export function markdown(text: string): DocumentFragment {
  const html = marked.parse(text, {async: false});
  return DOMPurify.sanitize(html, {...PLAIN, RETURN_DOM_FRAGMENT: true}) ?? new DocumentFragment();
}
