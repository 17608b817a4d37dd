/**
 * What all sonar formats share: framing bytes into records, finding the way back after damage, and the catalogue
 * that a first pass over a file yields. Each vendor's conventions end in its own package below this one.
 */
@NullMarked
package dev.multibeam.format;

import org.jspecify.annotations.NullMarked;
