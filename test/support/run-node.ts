import { execFile } from 'node:child_process';

export function runNode(args, input?, env = {}): Promise<{ code: number; stdout: string; stderr: string }> {
  return new Promise((resolve) => {
    const options = { env: { ...process.env, ...env }, maxBuffer: 2 ** 26 };
    const child = execFile(process.execPath, args, options, (error, stdout, stderr) =>
      resolve({ code: Number(error?.code ?? 0), stdout, stderr }),
    );
    child.stdin.end(input);
  });
}

/** Runs an ES module in a process of its own, where the PDF libraries load as they do in the product. */
export async function runModule(source, input?, env?) {
  const { code, stdout, stderr } = await runNode(['--input-type=module', '-e', source], input, env);
  if (code !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}
