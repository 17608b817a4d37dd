/** RESON 7k records, in today's layouts and those of the 2004 draft: {@code .s7k} files. */
@NullMarked
package dev.multibeam.format.reson;

import org.jspecify.annotations.NullMarked;
