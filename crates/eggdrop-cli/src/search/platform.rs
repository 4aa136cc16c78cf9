//! All that depends on the operating system: signals, process groups and folder syncs.

pub use imp::{Supervisor, is_at, stderr_is_closed, sync_folder};

/// How a child process ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(unix), allow(dead_code))]
pub enum Ending {
    Exited(i32),
    /// It died of this signal.
    Killed(i32),
    TimedOut,
    /// eggdrop was told to stop, and ended it.
    Interrupted,
    /// It tried to read the terminal, which only the foreground group may do, and was ended.
    WantedTerminal,
}

#[cfg(unix)]
mod imp {
    use std::{
        fs::{self, File},
        io::{self, Read},
        os::unix::{fs::MetadataExt, net::UnixStream, process::CommandExt},
        path::Path,
        process::{Child, Command},
        sync::{
            Arc,
            atomic::{AtomicBool, Ordering},
        },
        thread::sleep,
        time::{Duration, Instant},
    };

    use rustix::{
        event::{self, PollFd, PollFlags, Timespec},
        process::{
            Pid, Signal, WaitId, WaitIdOptions, kill_process_group, test_kill_process_group, waitid,
        },
    };
    use signal_hook::consts::{
        SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTTIN, SIGTTOU, SIGXFSZ,
    };

    use super::Ending;

    /// How long a test has between SIGTERM and SIGKILL.
    const GRACE: Duration = Duration::from_secs(1);

    /// A shutdown signals every process in turn. If the test got its signal first, ours comes
    /// within this time, and the test's death is no failure.
    const SHUTDOWN_LAG: Duration = Duration::from_millis(100);

    /// Runs children, each in a process group of its own, and watches for a request to stop.
    #[derive(Debug)]
    pub struct Supervisor {
        stop: Arc<AtomicBool>,
        /// Gets a byte for each signal.
        wake: UnixStream,
    }

    impl Supervisor {
        pub fn new() -> io::Result<Self> {
            let (stop, (wake, waker)) = (Arc::default(), UnixStream::pair()?);
            let hangup = (!hangup_is_ignored()).then_some(SIGHUP);
            for signal in [SIGINT, SIGTERM, SIGQUIT].into_iter().chain(hangup) {
                signal_hook::flag::register(signal, Arc::clone(&stop))?;
                signal_hook::low_level::pipe::register(signal, waker.try_clone()?)?;
            }
            // Catching SIGXFSZ turns a limit on file sizes into an error, like a full disk.
            for signal in [SIGCHLD, SIGXFSZ] {
                signal_hook::low_level::pipe::register(signal, waker.try_clone()?)?;
            }
            Ok(Self { stop, wake })
        }

        pub fn told_to_stop(&self) -> bool {
            self.stop.load(Ordering::SeqCst)
        }

        /// Runs the command to its end. An error means that it could not be started or watched.
        pub fn run(&self, command: &mut Command, timeout: Option<Duration>) -> io::Result<Ending> {
            let mut child = command.process_group(0).spawn()?;
            let pid = Pid::from_child(&child);
            let ending = self.wait(timeout, || {
                if self.told_to_stop() { Ok(Some(Ending::Interrupted)) } else { poll(pid) }
            });
            let ending = ending.map(|ending| ending.unwrap_or(Ending::TimedOut));
            if !matches!(ending, Ok(Ending::Exited(_) | Ending::Killed(_))) {
                end_group(&mut child);
            }
            child.wait()?;
            // A shell reports the signal that ended its own child as 128 plus its number.
            if let Ok(Ending::Killed(SIGHUP | SIGINT | SIGTERM) | Ending::Exited(129 | 130 | 143)) =
                ending
            {
                let stop = || Ok(self.told_to_stop().then_some(Ending::Interrupted));
                return self.wait(Some(SHUTDOWN_LAG), stop)?.map_or(ending, Ok);
            }
            ending
        }

        /// Calls `check` now and after each signal, until it has a result or the time is up.
        fn wait(
            &self,
            limit: Option<Duration>,
            check: impl Fn() -> io::Result<Option<Ending>>,
        ) -> io::Result<Option<Ending>> {
            let start = Instant::now();
            loop {
                let (found, left) =
                    (check()?, limit.map(|all| all.saturating_sub(start.elapsed())));
                if found.is_some() || left == Some(Duration::ZERO) {
                    return Ok(found);
                }
                self.wake.set_read_timeout(left)?;
                // A byte, a timeout and an interruption all just mean: look again.
                let _ = (&self.wake).read(&mut [0; 64]);
            }
        }
    }

    /// Asks the child's whole group to end, and kills whatever is left after [`GRACE`].
    fn end_group(child: &mut Child) {
        // A group's number is not reused while it has members, or its leader is not reaped.
        let (group, start) = (Pid::from_child(child), Instant::now());
        let signal = |signal| kill_process_group(group, signal).unwrap_or(());
        signal(Signal::TERM);
        signal(Signal::CONT);
        while start.elapsed() < GRACE {
            if matches!(child.try_wait(), Ok(Some(_))) && test_kill_process_group(group).is_err() {
                return;
            }
            sleep(Duration::from_millis(2));
        }
        signal(Signal::KILL);
    }

    /// How the child has ended, if it has, without reaping it.
    fn poll(pid: Pid) -> io::Result<Option<Ending>> {
        let now = WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
        let status =
            waitid(WaitId::Pid(pid), now | WaitIdOptions::EXITED | WaitIdOptions::STOPPED)?;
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

    /// Puts the file's entry in its folder on disk.
    pub fn sync_folder(path: &Path) -> io::Result<()> {
        File::open(fs::canonicalize(path)?.parent().unwrap_or(path))?.sync_all()
    }

    /// Whether the open file is still the one at `path`.
    pub fn is_at(file: &File, path: &Path) -> bool {
        let id = |found: io::Result<fs::Metadata>| found.ok().map(|it| (it.dev(), it.ino()));
        id(file.metadata()) == id(fs::metadata(path))
    }
}

/// Elsewhere, searches are by hand only.
#[cfg(not(unix))]
mod imp {
    use std::{fs::File, io, path::Path, process::Command, time::Duration};

    #[derive(Debug)]
    pub enum Supervisor {}

    impl Supervisor {
        pub fn new() -> io::Result<Self> {
            Err(io::Error::other("`search run` needs Unix; use `search start`"))
        }

        pub fn told_to_stop(&self) -> bool {
            match *self {}
        }

        pub fn run(&self, _: &mut Command, _: Option<Duration>) -> io::Result<super::Ending> {
            match *self {}
        }
    }

    pub fn stderr_is_closed() -> bool {
        false
    }

    pub fn sync_folder(_: &Path) -> io::Result<()> {
        Ok(())
    }

    pub fn is_at(_: &File, path: &Path) -> bool {
        path.exists()
    }
}
