import { generateKeyPairSync, sign } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { sha256 } from '#core';
import { runNode } from './run-node.js';

export const filesOf = (pack) =>
  Object.fromEntries(Object.entries(unzipSync(pack)).map(([name, bytes]) => [name, Buffer.from(bytes)]));

export const zipped = (files) => Buffer.from(zipSync(files, { level: 1 }));

export const jsonIn = (pack, name) => JSON.parse(filesOf(pack)[name].toString());

/** What a forger can do: edit files, then list them in a new manifest and sign it with a key of their own. */
export function resigned(pack, edit) {
  const { 'manifest.json': old, 'manifest.sig': _, ...files } = filesOf(pack);
  const manifest = JSON.parse(old.toString());
  const editJson = (name, change) => {
    const value = JSON.parse(files[name].toString());
    change(value);
    files[name] = Buffer.from(JSON.stringify(value));
    return value;
  };
  edit({ files, manifest, editJson });

  const { publicKey, privateKey } = generateKeyPairSync('ed25519');
  manifest.key.publicKey = publicKey.export({ type: 'spki', format: 'pem' });
  manifest.key.fingerprint = sha256(publicKey.export({ type: 'spki', format: 'der' }));
  manifest.files = manifest.files
    .filter((file) => file.path in files)
    .map((file) => ({ ...file, sha256: sha256(files[file.path]) }));
  const signed = Buffer.from(JSON.stringify(manifest));
  return zipped({ ...files, 'manifest.json': signed, 'manifest.sig': sign(null, signed, privateKey) });
}

/** `tieout verify` on these bytes. */
export async function verifyCommand(bytes, ...flags) {
  const folder = mkdtempSync(path.join(tmpdir(), 'tieout-pack-'));
  const file = path.join(folder, 'pack.zip');
  writeFileSync(file, bytes);
  try {
    return await runNode(['dist/apps/cli/main.js', 'verify', file, ...flags]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
