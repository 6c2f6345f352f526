/** The little that we use of the tracers that ship without types. */

declare module "@gatsbyjs/potrace" {
  export class Potrace {
    loadImage(image: object, done: () => void): void;
    getSVG(): string;
  }
}

declare module "imagetracerjs" {
  const ImageTracer: {
    imagedataToSVG(picture: { data: ArrayLike<number>; width: number; height: number }, options?: object): string;
  };
  export default ImageTracer;
}

declare module "jimp-compact" {
  export default class Jimp {
    constructor(picture: { data: Uint8Array; width: number; height: number });
    static readonly RESIZE_BICUBIC: string;
    static read(file: Buffer): Promise<Jimp>;
    readonly bitmap: { data: Buffer; width: number; height: number };
    quality(percent: number): this;
    resize(width: number, height: number, method: string): this;
    getBufferAsync(type: string): Promise<Buffer>;
  }
}
