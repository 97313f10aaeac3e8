//! Messages in flight during playback.
