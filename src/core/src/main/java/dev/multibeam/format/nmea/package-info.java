/** NMEA 0183 sentences, one at a time and without state, so that logs and sockets share them. */
@NullMarked
package dev.multibeam.format.nmea;

import org.jspecify.annotations.NullMarked;
