//! The memory that the operating system allows this process.

use std::sync::LazyLock;

use sysinfo::{CGroupLimits, MemoryRefreshKind, ProcessRefreshKind, ProcessesToUpdate, System};

/// Bytes that the machine and the control group can still give.
pub fn available_memory() -> Option<u64> {
    let mut system = System::new().ok()?;
    system.refresh_memory_specifics(MemoryRefreshKind::nothing().with_ram());
    let machine = Some(system.available_memory()).filter(|&bytes| bytes > 0);
    // Page cache counts as used in a control group but is given back on demand.
    let group = control_group().map(|group| group.total_memory.saturating_sub(group.rss));
    machine.into_iter().chain(group).min()
}

/// The process's own group, since Slurm and systemd set their limits below the root.
fn control_group() -> Option<CGroupLimits> {
    fn limits(system: &System) -> Option<CGroupLimits> {
        let own = system.processes().values().find_map(sysinfo::Process::cgroup_limits);
        own.or_else(|| system.cgroup_limits())
    }
    // Asking costs several files, which a process that starts without a limit is spared.
    static LIMITED: LazyLock<Option<System>> = LazyLock::new(|| {
        let (mut system, own) = (System::new().ok()?, [sysinfo::get_current_pid().ok()?]);
        let nothing = ProcessRefreshKind::nothing().without_tasks();
        system.refresh_processes_specifics(ProcessesToUpdate::Some(&own), false, nothing);
        limits(&system).map(|_| system)
    });
    LIMITED.as_ref().and_then(limits)
}

/// The C library keeps what earlier work has freed, and that must not count against the next.
pub fn give_back_free_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: any thread may call it at any time, and it touches no memory that is in use.
    unsafe {
        libc::malloc_trim(0);
    }
}

#[cfg(unix)]
pub fn address_space_limit() -> Option<u64> {
    rustix::process::getrlimit(rustix::process::Resource::As).current
}

#[cfg(not(unix))]
pub fn address_space_limit() -> Option<u64> {
    None
}
