/** Lets a `<style>` element through the page's content security policy. CodeMirror takes it as `EditorView.cspNonce`. */
export const styleNonce: string = document.querySelector<HTMLMetaElement>('meta[name=style-nonce]')?.nonce ?? '';

/** Gives the nonce to each `<style>` that a script creates, since xterm has no option for one. Markup gets none. */
export function signCreatedStyles(): void {
  const create = document.createElement.bind(document);
  document.createElement = (tag: string, options?: ElementCreationOptions): HTMLElement => {
    const element = create(tag, options);
    if (element instanceof HTMLStyleElement) element.nonce = styleNonce;
    return element;
  };
}
