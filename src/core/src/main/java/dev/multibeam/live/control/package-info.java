/**
 * Commands for sonars. Every value is checked as a command is made, and a wrong one is an {@link
 * IllegalArgumentException} with a message for the user, so nothing wrong is sent. No layer or feed uses this package.
 */
@NullMarked
package dev.multibeam.live.control;

import org.jspecify.annotations.NullMarked;
