export * from "./rounding";
