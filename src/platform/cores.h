// How many threads can run at once.
#pragma once

// The cores that this process may use, or as many as its container's quota of time would keep busy.
int cores_count(void);

// That quota, rounded up to whole cores, from Linux's control groups; INT_MAX if there is none.
// `root` goes in front of every path, and is "" for the running system.
int cores_in_quota(const char *root);
