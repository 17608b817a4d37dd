/** The {@code multibeam} command line. */
@NullMarked
package dev.multibeam.app;

import org.jspecify.annotations.NullMarked;
