/** The parser alone, without the data of CSS's grammar. The package's types leave this entry out. */
declare module "css-tree/parser" {
  export { parse as default } from "css-tree";
}
