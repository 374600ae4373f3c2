/** The command that is pasted on a box. Without a token, it updates a box that is enrolled. */

export function linuxCommand(server: string, token?: string): string {
  const enrol = token ? ` --token ${token}` : '';
  return `curl -fsSL ${server}/agent/install.sh | sudo sh -s -- --server ${server}${enrol}`;
}

/** PowerShell also ends such a string at a typographic quotation mark. */
const quoted = (text: string): string => `'${text.replace(/['\u2018-\u201b]/g, '$&$&')}'`;

export function windowsCommand(server: string, token?: string): string {
  // On older editions of Windows 10, which tills keep for years, PowerShell offers only TLS 1.0.
  const tls = server.startsWith('https:')
    ? "[Net.ServicePointManager]::SecurityProtocol = 'Tls12'; "
    : '';
  const script = `[scriptblock]::Create((irm ${quoted(`${server}/agent/install.ps1`)}))`;
  const enrol = token ? ` -Token ${quoted(token)}` : '';
  return `${tls}& (${script}) -Server ${quoted(server)}${enrol}`;
}
