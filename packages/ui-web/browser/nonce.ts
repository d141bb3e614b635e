/** Lets a `<style>` element through the page's content security policy. CodeMirror takes it as `EditorView.cspNonce`. */
export const styleNonce: string = document.querySelector<HTMLMetaElement>('meta[name=style-nonce]')?.nonce ?? '';
