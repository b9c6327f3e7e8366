/** An attachment that makes a box a tab stop while it overflows, so that the arrow keys can scroll it. */
export function keyboardScroll(box: HTMLElement): () => void {
  const sizes = new ResizeObserver(() => {
    if (box.scrollHeight > box.clientHeight || box.scrollWidth > box.clientWidth) box.tabIndex = 0;
    else box.removeAttribute('tabindex');
  });
  function observe(): void {
    sizes.disconnect();
    for (const element of [box, ...box.children]) sizes.observe(element);
  }
  const contents = new MutationObserver(observe);
  contents.observe(box, { childList: true, characterData: true, subtree: true });
  observe();
  return () => {
    contents.disconnect();
    sizes.disconnect();
  };
}
