package dev.multibeam.app.simulate;

import java.io.IOException;
import java.io.OutputStream;

/** Records one survey line in one vendor's format. Belongs to one thread. */
interface LineWriter {

    /** As the vendor's logging program would name the file. */
    String fileName();

    void write(OutputStream out) throws IOException;
}
