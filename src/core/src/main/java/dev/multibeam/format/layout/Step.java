package dev.multibeam.format.layout;

import java.io.IOException;

/** One statement of a layout. */
interface Step {
    /** Reads and writes its fields. The walk stops it when the record is too short for them. */
    void take(Walk walk) throws IOException;
}
