/** Runs npm and returns what it printed. */
import { execFileSync } from "node:child_process";

/**
 * @param {string[]} args
 * @param {string} [cwd]
 */
export function npm(args, cwd) {
  // On Windows npm is a batch file, which only a shell can start.
  const shell = process.platform === "win32";
  const quoted = shell ? args.map((arg) => `"${arg}"`) : args;
  return execFileSync("npm", [...quoted, "--no-audit", "--no-fund"], { cwd, shell, encoding: "utf8", stdio: "pipe" });
}
