/** The advice that depends on the box's system. */
import { isWindows } from '@tearbar/runtime';

export interface Advice {
  /** For someone who may not read the data folder. */
  elevate: string;
  start: string;
  setClock: string;
  makeRoom: string;
  /** For a disk that has room, and cannot be written to. */
  unwritable: string;
  /** For a journal that was damaged. */
  damaged: string;
  /** For a server that does not answer. */
  network: string;
  portInUse: string;
  portMissing: string;
  /** For a connection that only the other system can open. */
  otherSystem: string;
}

export const LINUX: Advice = {
  elevate: 'Run this with sudo.',
  start: 'Start it with "sudo systemctl start tearbar-agent". Its log: journalctl -u tearbar-agent',
  setClock: 'Set the clock with: sudo timedatectl set-ntp true',
  makeRoom: 'Make room, for instance with: sudo journalctl --vacuum-size=50M',
  unwritable: 'If there is room, the memory card may be worn out.',
  damaged: 'If this happens again, replace the memory card or the power supply.',
  network: 'Check the network cable, and that the address and its port are right.',
  portInUse: 'Another program holds it, such as a till. Close that.',
  portMissing: 'Check that it is plugged in and switched on.',
  otherSystem: "Choose its connection again from this box's devices, in the dashboard.",
};

export const WINDOWS: Advice = {
  elevate: 'Run this in a PowerShell that was opened with "Run as administrator".',
  start:
    'Start it with "schtasks /Run /TN tearbar-agent". Its log is recent.log in C:\\ProgramData\\tearbar-agent.',
  setClock: 'Turn on "Set time automatically" in Settings, and run: w32tm /resync',
  makeRoom: 'Make room, for instance with Disk Cleanup: cleanmgr',
  unwritable: 'If there is room, exclude the folder from the virus scanner.',
  damaged: 'If this happens again, exclude the folder from the virus scanner, and run: chkdsk',
  network:
    'Check the network cable, that the address and its port are right, and that Windows Firewall and the virus scanner let node.exe out.',
  portInUse:
    "Another program holds it, such as the till's OPOS driver, or the print spooler if a Windows printer is on that port. Close the program, or move that printer to another port.",
  portMissing:
    'Check that it is plugged in and switched on, and look under "Ports (COM & LPT)" in Device Manager: in another USB socket it may get another number.',
  otherSystem:
    "For a USB printer, install its maker's virtual COM port driver. Then choose that port in the dashboard.",
};

export const systemAdvice = isWindows ? WINDOWS : LINUX;
