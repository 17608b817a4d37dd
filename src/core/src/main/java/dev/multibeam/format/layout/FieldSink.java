package dev.multibeam.format.layout;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Takes decoded records in the shape of JSON: each record is one object at the top level. */
public interface FieldSink {
    /** Names the value, list or object that comes next. */
    void name(String name) throws IOException;

    /** A {@link String}, a finite {@link Number}, or null for a value that is missing or invalid. */
    void value(@Nullable Object value) throws IOException;

    void beginObject() throws IOException;

    void endObject() throws IOException;

    void beginList() throws IOException;

    void endList() throws IOException;

    default void field(String name, @Nullable Object value) throws IOException {
        name(name);
        value(value);
    }
}
