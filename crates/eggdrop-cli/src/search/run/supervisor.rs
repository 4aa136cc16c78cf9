//! Runs a child in a process group of its own, and watches it, the clock, and our own signals.

use std::{
    fs,
    io::{self, Read},
    os::unix::{net::UnixStream, process::CommandExt},
    process::Command,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    time::{Duration, Instant},
};

use nix::sys::signal::{SigSet, Signal};
use rustix::{
    event::{self, PollFd, PollFlags, Timespec},
    process::{Pid, WaitId, WaitIdOptions, waitid},
};
use signal_hook::consts::{SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTTIN, SIGTTOU, SIGXFSZ};

use super::{
    family::{Family, GRACE},
    judge::Ending,
    output::Output,
};

/// A shutdown signals every process in turn. If the test got its signal first, ours comes within
/// this time, and the test's death is no failure.
const SHUTDOWN_LAG: Duration = Duration::from_millis(100);

#[derive(Debug)]
pub struct Supervisor {
    stop: Arc<AtomicBool>,
    /// `wake` gets a byte for each signal, and from any other holder of `waker`.
    wake: UnixStream,
    waker: UnixStream,
}

/// A child that is over.
pub struct Ended {
    pub ending: Ending,
    /// The processes that had to be ended, and could not be.
    pub survivors: Vec<Pid>,
    /// If it exited by itself: its group, which may have members yet.
    pub family: Option<Family>,
}

impl Supervisor {
    pub fn new() -> io::Result<Self> {
        let (stop, (wake, waker)) = (Arc::default(), UnixStream::pair()?);
        waker.set_nonblocking(true)?;
        let hangup = (!hangup_is_ignored()).then_some(SIGHUP);
        let stops = [SIGINT, SIGTERM, SIGQUIT].into_iter().chain(hangup);
        for signal in stops.clone() {
            signal_hook::flag::register(signal, Arc::clone(&stop))?;
        }
        // Catching SIGXFSZ turns a limit on file sizes into an error, like a full disk.
        for signal in stops.chain([SIGCHLD, SIGXFSZ]) {
            signal_hook::low_level::pipe::register(signal, waker.try_clone()?)?;
            // Whoever started us may have left it blocked.
            SigSet::from(Signal::try_from(signal)?).thread_unblock()?;
        }
        Ok(Self { stop, wake, waker })
    }

    pub fn told_to_stop(&self) -> bool {
        self.stop.load(Ordering::SeqCst)
    }

    pub fn waker(&self) -> io::Result<UnixStream> {
        self.waker.try_clone()
    }

    /// Runs the command to its end. An error means that it could not be started or watched.
    pub fn run(
        &self,
        mut command: Command,
        timeout: Option<Duration>,
        output: Option<&Output>,
    ) -> io::Result<Ended> {
        let mut family = Family::of(command.process_group(0).spawn()?);
        // It holds a writing end of the output's pipe.
        drop(command);
        let ending = self.watch(family.leader(), timeout, output);
        let exited = matches!(ending, Ok(Ending::Exited(_) | Ending::Killed(_)));
        if let Some(output) = output {
            if exited {
                output.linger();
            }
            output.settle();
        }
        let survivors = if exited { Vec::new() } else { family.end() };
        family.reap();
        let mut ending = ending?;
        // A shell reports the signal that ended its own child as 128 plus its number.
        if let Ending::Killed(SIGHUP | SIGINT | SIGTERM) | Ending::Exited(129 | 130 | 143) = ending
        {
            let stop = || Ok(self.told_to_stop().then_some(Ending::Interrupted));
            ending = self.wait(Some(SHUTDOWN_LAG), stop)?.unwrap_or(ending);
        }
        Ok(Ended { ending, survivors, family: exited.then_some(family) })
    }

    /// Waits for an ending. After a line has matched, the time is up in one more second.
    fn watch(
        &self,
        child: Pid,
        timeout: Option<Duration>,
        output: Option<&Output>,
    ) -> io::Result<Ending> {
        let ending =
            || if self.told_to_stop() { Ok(Some(Ending::Interrupted)) } else { poll(child) };
        let matched = || output.and_then(Output::matched).map(|_| None);
        let ending = match self.wait(timeout, || Ok(ending()?.map(Some).or_else(matched)))? {
            Some(None) => self.wait(Some(GRACE), ending)?,
            ended_or_late => ended_or_late.flatten(),
        };
        Ok(ending.unwrap_or(Ending::TimedOut))
    }

    /// Calls `check` now and after each wake-up, until it has a result or the time is up.
    fn wait<T>(
        &self,
        limit: Option<Duration>,
        check: impl Fn() -> io::Result<Option<T>>,
    ) -> io::Result<Option<T>> {
        let start = Instant::now();
        loop {
            let (found, left) = (check()?, limit.map(|all| all.saturating_sub(start.elapsed())));
            if found.is_some() || left == Some(Duration::ZERO) {
                return Ok(found);
            }
            self.wake.set_read_timeout(left)?;
            // A byte, a timeout and an interruption all just mean: look again.
            let _ = (&self.wake).read(&mut [0; 64]);
        }
    }
}

/// How the child has ended, if it has, without reaping it.
fn poll(pid: Pid) -> io::Result<Option<Ending>> {
    let now = WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
    let status = waitid(WaitId::Pid(pid), now | WaitIdOptions::EXITED | WaitIdOptions::STOPPED)?;
    Ok(status.and_then(|status| match status.stopping_signal() {
        Some(SIGTTIN | SIGTTOU) => Some(Ending::WantedTerminal),
        _ => (status.exit_status().map(Ending::Exited))
            .or(status.terminating_signal().map(Ending::Killed)),
    }))
}

/// Whether we run under `nohup`. Only Linux tells safe code; elsewhere, assume so.
fn hangup_is_ignored() -> bool {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let mask = mask.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok());
    mask.is_none_or(|mask| mask >> (SIGHUP - 1) & 1 == 1)
}

/// Whether standard error is a pipe or a terminal that nobody reads any more.
pub fn stderr_is_closed() -> bool {
    let stderr = io::stderr();
    let mut watched = [PollFd::new(&stderr, PollFlags::OUT)];
    event::poll(&mut watched, Some(&Timespec::default())).is_ok()
        && watched[0].revents().intersects(PollFlags::ERR | PollFlags::HUP)
}
