//! The processes of one test: its group, and on Linux their descendants too.

use std::{
    collections::HashSet,
    fs,
    process::Child,
    thread::sleep,
    time::{Duration, Instant},
};

use rustix::{
    io::Errno,
    process::{Pid, Signal, kill_process, kill_process_group, test_kill_process_group},
};

/// How long a test has between SIGTERM and SIGKILL.
pub const GRACE: Duration = Duration::from_secs(1);

/// How long a killed process may take to go, as when it gives back much memory.
const DYING: Duration = Duration::from_secs(10);

/// How long a process that the test itself has just signalled may take to go.
const LEAVING: Duration = Duration::from_millis(100);

pub struct Family {
    child: Child,
    /// A group's number is not reused while it has members, or its leader is not reaped.
    group: Pid,
    /// Each member that was seen, with its start time. An orphan has no parent to be found by.
    known: HashSet<(Pid, u64)>,
}

/// A process, as `/proc` shows it.
struct Entry {
    identity: (Pid, u64),
    parent: Option<Pid>,
    group: Option<Pid>,
    alive: bool,
}

impl Family {
    /// The child was started as the leader of a new group.
    pub fn of(child: Child) -> Self {
        Self { group: Pid::from_child(&child), child, known: HashSet::new() }
    }

    pub fn leader(&self) -> Pid {
        self.group
    }

    /// After the child has exited: whether it left processes running in its group.
    pub fn has_leftovers(&mut self) -> bool {
        self.reap();
        test_kill_process_group(self.group) != Err(Errno::SRCH)
            && !self.wait(LEAVING, None).is_empty()
    }

    /// Asks all to end, kills what is left after [`GRACE`], and gives those that survive even so.
    pub fn end(&mut self) -> Vec<Pid> {
        let members = self.living();
        self.signal(&members, Signal::TERM);
        self.signal(&members, Signal::CONT);
        if self.wait(GRACE, None).is_empty() {
            Vec::new()
        } else {
            self.wait(DYING, Some(Signal::KILL))
        }
    }

    /// Whether the child is gone.
    pub fn reap(&mut self) -> bool {
        !matches!(self.child.try_wait(), Ok(None))
    }

    /// Waits until none is left, or the time is up, or none takes the signal. Gives who is left.
    fn wait(&mut self, limit: Duration, signal: Option<Signal>) -> Vec<Pid> {
        let start = Instant::now();
        loop {
            let members = self.living();
            if members.is_empty() || start.elapsed() >= limit {
                return members;
            }
            let refused = signal.is_some_and(|signal| !self.signal(&members, signal));
            if refused && start.elapsed() >= LEAVING {
                return self.living();
            }
            sleep(Duration::from_millis(5));
        }
    }

    /// Sends each one signal, and says whether any of `members` took it.
    fn signal(&self, members: &[Pid], signal: Signal) -> bool {
        // The group is signalled as a whole, so that a process which was just forked is not missed.
        let _ = kill_process_group(self.group, signal);
        let send = |&&pid: &&Pid| match rustix::process::getpgid(Some(pid)) {
            Ok(group) if group == self.group => rustix::process::test_kill_process(pid).is_ok(),
            _ => kill_process(pid, signal).is_ok(),
        };
        members.iter().filter(send).count() > 0
    }

    fn living(&mut self) -> Vec<Pid> {
        let (running, mut others) = (!self.reap(), everyone());
        let (mut members, mut pids) = (Vec::new(), HashSet::new());
        loop {
            let belongs = |it: &mut Entry| {
                it.group == Some(self.group)
                    || (running && it.identity.0 == self.group)
                    || self.known.contains(&it.identity)
                    || it.parent.is_some_and(|parent| pids.contains(&parent))
            };
            let found = Vec::from_iter(others.extract_if(.., belongs));
            if found.is_empty() {
                break;
            }
            pids.extend(found.iter().map(|it| it.identity.0));
            members.extend(found);
        }
        self.known.extend(members.iter().map(|it| it.identity));
        let mut living =
            Vec::from_iter(members.iter().filter(|it| it.alive).map(|it| it.identity.0));
        // Where `/proc` is missing or hides other users, the leader's number stands for the group.
        let hidden = !members.iter().any(|it| it.group == Some(self.group))
            && test_kill_process_group(self.group) != Err(Errno::SRCH);
        if hidden || (running && !pids.contains(&self.group)) {
            living.push(self.group);
        }
        living
    }
}

fn everyone() -> Vec<Entry> {
    let read = |folder: fs::DirEntry| {
        let pid = Pid::from_raw(folder.file_name().to_str()?.parse().ok()?)?;
        let stat = fs::read(folder.path().join("stat")).ok()?;
        // The fields after the name, which may hold anything. proc_pid_stat(5) numbers them from 3.
        let fields = str::from_utf8(stat.rsplit(|&byte| byte == b')').next()?).ok()?;
        let fields = Vec::from_iter(fields.split_whitespace());
        let field = |number: usize| fields.get(number - 3).copied();
        let pid_at =
            |number| field(number)?.parse().ok().filter(|&it| it > 0).and_then(Pid::from_raw);
        // A process whose first thread has exited looks like a zombie while its others run.
        let alive = !matches!(field(3)?, "Z" | "X") || field(20)?.parse::<u32>().ok()? > 1;
        let identity = (pid, field(22)?.parse().ok()?);
        Some(Entry { identity, parent: pid_at(4), group: pid_at(5), alive })
    };
    fs::read_dir("/proc").into_iter().flatten().flatten().filter_map(read).collect()
}
