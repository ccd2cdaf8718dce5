import { html } from '../app/lit.js';
import { icon } from './icons.js';
import { byteSize } from './words.js';

/**
 * The size of a binary value, as a button that saves it.
 * @type {(name: string, base64: string) => unknown}
 */
export function binaryView(name, base64) {
  const size = Math.floor((base64.replace(/=+$/, '').length * 3) / 4);
  return html`<button type="button" class="button small" title="Download" @click=${() => save(name, base64)}>
    ${icon('download')}${byteSize(size)}
  </button>`;
}

/** @type {(name: string, base64: string) => void} */
function save(name, base64) {
  const bytes = Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }));
  link.download = `${name}.bin`;
  link.click();
  URL.revokeObjectURL(link.href);
}

/** @type {(file: File) => Promise<string>} */
export function base64Of(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(',')[1] ?? '');
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}
