/** The parser and the generator alone, without the data of CSS's grammar. The package's types leave these entries out. */
declare module "css-tree/parser" {
  export { parse as default } from "css-tree";
}
declare module "css-tree/generator" {
  export { generate as default } from "css-tree";
}
/** This package has types, but its exports do not lead to them. */
declare module "@bramus/specificity" {
  export default class Specificity {
    constructor(value: { a: number; b: number; c: number });
    static calculateForAST(selector: object): Specificity;
    static compare(a: Specificity, b: Specificity): number;
  }
}
