/**
 * The text files that users bring: settings, tides, sound speed profiles and navigation.
 *
 * <p>Files are recognised by content and read as people, Windows and spreadsheets save them. A bad row costs that row
 * and a warning; what could mean two things is an error that names the setting which settles it. Errors name the file,
 * warnings leave that to the caller. The readers keep no state, so any thread may call them.
 */
@NullMarked
package dev.multibeam.format.text;

import org.jspecify.annotations.NullMarked;
