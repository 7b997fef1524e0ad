import { Refusal } from "../core/errors";

type SystemError = NodeJS.ErrnoException & { port?: number; address?: string; hostname?: string };

function systemFailure({ code, path, port, address, hostname }: SystemError): string | undefined {
  switch (code) {
    case "ENOENT":
      return `${path} does not exist. Check the path.`;
    case "ENOTDIR":
      return `${path} is not a folder. Check the path.`;
    case "EBUSY":
      return `${path} is locked by another program. Close it there.`;
    case "EACCES":
    case "EPERM":
      return path ? `Access to ${path} is denied.` : `Port ${port} is reserved. Choose another with --port.`;
    case "EADDRINUSE":
      return `Port ${port} is in use. Stop the other server, or choose another with --port.`;
    case "EADDRNOTAVAIL":
    case "ENOTFOUND":
      return `${address ?? hostname} is not an address of this machine. Check --host.`;
    default:
      return undefined;
  }
}

/** What to tell the user. Only a fault of our own shows its stack. */
export function failureText(error: SystemError): string {
  if (error instanceof Refusal) return error.message;
  return systemFailure(error) ?? (error.syscall ? error.message : String(error.stack));
}
