// This build of pngjs brings its own zlib, so it runs alike in browsers and on every Node. It ships no types.
declare module "pngjs/browser.js" {
  interface Decoded {
    /** Red, green, blue and alpha, 8 bits each. */
    readonly data: Uint8Array;
    readonly alpha: boolean;
  }
  const pngjs: { PNG: { sync: { read(buffer: Uint8Array, options: { checkCRC: boolean }): Decoded } } };
  export default pngjs;
}
