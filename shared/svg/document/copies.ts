export type { Warn } from "./walk-tree";
