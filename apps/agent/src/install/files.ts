import { isWindows } from '@tearbar/runtime';

export const SERVICE = 'tearbar-agent';
export const SERVICE_DATA = isWindows
  ? `${process.env.ProgramData ?? 'C:\\ProgramData'}\\${SERVICE}`
  : `/var/lib/${SERVICE}`;
/** The agent exits with this when it wants to be started again. */
export const RESTART_CODE = 75;
export const UNIT = `/etc/systemd/system/${SERVICE}.service`;

/** One word of a unit's command line, in which systemd would expand `%` and `$`. */
const word = (text: string): string =>
  /^[\w./-]+$/.test(text) ? text : JSON.stringify(text).replace(/[%$]/g, '$&$&');

// PrivateDevices and ProtectClock are left out: both would shut it out of the printers.
const unit = (command: string[]): string => `[Unit]
Description=Tearbar agent
# Not network-online.target: waiting tickets print without a network.
After=network.target
StartLimitIntervalSec=0

[Service]
ExecStart=${command.map(word).join(' ')}
Environment=TEARBAR_SUPERVISED=1
User=${SERVICE}
StateDirectory=${SERVICE}
StateDirectoryMode=0700
Restart=always
RestartSec=5
SuccessExitStatus=${RESTART_CODE}
SyslogIdentifier=${SERVICE}

CapabilityBoundingSet=
LockPersonality=yes
NoNewPrivileges=yes
PrivateTmp=yes
ProtectControlGroups=yes
ProtectHome=yes
ProtectHostname=yes
ProtectKernelLogs=yes
ProtectKernelModules=yes
ProtectKernelTunables=yes
ProtectProc=invisible
ProtectSystem=strict
RestrictAddressFamilies=AF_INET AF_INET6 AF_NETLINK AF_UNIX
RestrictNamespaces=yes
RestrictRealtime=yes
RestrictSUIDSGID=yes
SystemCallArchitectures=native
SystemCallErrorNumber=EPERM
SystemCallFilter=@system-service
UMask=0077

[Install]
WantedBy=multi-user.target
`;

const USER = `u ${SERVICE} - "Tearbar agent" ${SERVICE_DATA}
m ${SERVICE} dialout
m ${SERVICE} lp
`;

const RULES = `# USB printers, and Epson's TM printers in their vendor class
SUBSYSTEM=="usb", ENV{DEVTYPE}=="usb_device", ENV{ID_USB_INTERFACES}=="*:0701??:*", GROUP="lp", MODE="0660"
SUBSYSTEM=="usb", ATTR{idVendor}=="04b8", ATTR{idProduct}=="0202|0e??", GROUP="lp", MODE="0660"
SUBSYSTEM=="usbmisc", KERNEL=="lp[0-9]*", GROUP="lp", MODE="0660"
# Serial adapters
SUBSYSTEM=="tty", KERNEL=="ttyUSB[0-9]*|ttyACM[0-9]*", GROUP="dialout", MODE="0660"
# ModemManager's AT commands would print. A modem has more interfaces than those of one serial port.
SUBSYSTEM=="tty", KERNEL=="ttyACM[0-9]*", ATTRS{bNumInterfaces}=="?2", ENV{ID_MM_PORT_IGNORE}="1"
SUBSYSTEM=="tty", KERNEL=="ttyACM[0-9]*", ENV{ID_USB_INTERFACES}=="*:0701??:*", ENV{ID_MM_PORT_IGNORE}="1"
`;

/** The files that make the agent a service, by path, the unit last. They hold no secret. */
export const serviceFiles = (command: string[]): Record<string, string> => ({
  [`/etc/sysusers.d/${SERVICE}.conf`]: USER,
  [`/etc/udev/rules.d/70-${SERVICE}.rules`]: RULES,
  [UNIT]: unit(command),
});
