/** How the sonars' records travel over a network. Shared by the feeds, the replay and the remote control. */
@NullMarked
package dev.multibeam.live.wire;

import org.jspecify.annotations.NullMarked;
