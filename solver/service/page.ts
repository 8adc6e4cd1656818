import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.webp': 'image/webp',
  '.woff2': 'font/woff2',
};

/** Vuetify writes its theme into a style element; nothing else is inline, and nothing is remote. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const SECURITY_HEADERS = {
  'Content-Security-Policy': POLICY,
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

/** A file of the built workspace in `folder`, as both hosts serve it, or null if there is none. */
export async function readPageFile(folder: string, route: string) {
  const name = route === '' ? 'index.html' : route;
  if (!/^(assets\/)?\w[\w.-]*$/.test(name)) return null;
  const type = CONTENT_TYPES[extname(name)];
  const body = type && (await readFile(join(folder, name)).catch(() => null));
  return body ? { body, headers: { ...SECURITY_HEADERS, 'Content-Type': type } } : null;
}
