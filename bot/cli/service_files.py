"""What tells each system to start the bot by itself, and the commands that put it to work."""

import getpass
import os
import plistlib
from dataclasses import dataclass
from pathlib import Path
from xml.sax.saxutils import escape

_LOG = "tumult.log"


@dataclass(frozen=True)
class Service:
    text: str
    path: Path
    install: list[list[str]]
    # For the host, once it is installed.
    notes: str
    encoding: str = "utf-8"


def systemd(program: Path, folder: Path) -> Service:
    """A user's unit needs no root. Lingering starts it at boot, and keeps it after a logout."""
    command = str(program).replace("\\", "\\\\").replace('"', '\\"').replace("%", "%%")
    # systemd takes no quote or backslash in a program's own path, but does in an argument.
    start = f'"{command}"'
    if "'" in command or "\\" in command:
        start = "/usr/bin/env " + start.replace("$", "$$")
    text = f"""\
[Unit]
Description=Tumult, the campaign referee for Discord
StartLimitIntervalSec=0

[Service]
WorkingDirectory={str(folder).replace("%", "%%")}
ExecStart={start} run
Restart=always
RestartSec=30
# The bot stops its own workers.
KillMode=mixed
UMask=0077

[Install]
WantedBy=default.target
"""
    config = Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config")
    return Service(
        text,
        config / "systemd/user/tumult.service",
        [
            ["systemctl", "--user", "daemon-reload"],
            ["systemctl", "--user", "enable", "--now", "tumult"],
            ["loginctl", "enable-linger"],
        ],
        "Its log:  journalctl --user -u tumult\nTo stop it for good:  systemctl --user disable --now tumult",
    )


def launchd(program: Path, folder: Path) -> Service:
    path = Path.home() / "Library/LaunchAgents/tumult.bot.plist"
    job = {
        "Label": "tumult.bot",
        "ProgramArguments": [str(program), "run"],
        "WorkingDirectory": str(folder),
        "RunAtLoad": True,
        "KeepAlive": True,
        "ThrottleInterval": 30,
        "Umask": 0o077,
        "StandardOutPath": str(folder / _LOG),
        "StandardErrorPath": str(folder / _LOG),
    }
    return Service(
        plistlib.dumps(job).decode(),
        path,
        [["launchctl", "load", "-w", str(path)]],
        "It starts when you log in, so turn on automatic login, and keep the Mac from sleeping.\n"
        f'Its log:  {folder / _LOG}\nTo stop it for good:  launchctl unload -w "{path}"',
    )


def windows(program: Path, folder: Path) -> Service:
    """The task is tried every five minutes, and that does nothing while it runs: so it outlives a crash."""
    path = folder / "tumult-task.xml"
    arguments = f'/s /c ""{program}" run >> {_LOG} 2>&1"'
    text = f"""\
<Task version="1.2" xmlns="http://schemas.microsoft.com/windows/2004/02/mit/task">
  <RegistrationInfo><Description>Tumult, the campaign referee for Discord</Description></RegistrationInfo>
  <Triggers>
    <BootTrigger/>
    <TimeTrigger>
      <Repetition><Interval>PT5M</Interval></Repetition>
      <StartBoundary>2020-01-01T00:00:00</StartBoundary>
    </TimeTrigger>
  </Triggers>
  <Principals>
    <Principal id="Host"><UserId>{escape(getpass.getuser())}</UserId><LogonType>S4U</LogonType></Principal>
  </Principals>
  <Settings>
    <MultipleInstancesPolicy>IgnoreNew</MultipleInstancesPolicy>
    <DisallowStartIfOnBatteries>false</DisallowStartIfOnBatteries>
    <StopIfGoingOnBatteries>false</StopIfGoingOnBatteries>
    <ExecutionTimeLimit>PT0S</ExecutionTimeLimit>
  </Settings>
  <Actions Context="Host">
    <Exec>
      <Command>cmd.exe</Command>
      <Arguments>{escape(arguments)}</Arguments>
      <WorkingDirectory>{escape(str(folder))}</WorkingDirectory>
    </Exec>
  </Actions>
</Task>
"""
    return Service(
        text,
        path,
        [
            ["schtasks", "/Create", "/F", "/TN", "Tumult", "/XML", str(path)],
            ["schtasks", "/Run", "/TN", "Tumult"],
        ],
        f"Keep the computer from sleeping.\nIts log:  {folder / _LOG}\n"
        "To stop it for good:  schtasks /Delete /TN Tumult, and end tumult.exe in Task Manager",
        encoding="utf-16",
    )
