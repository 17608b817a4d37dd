package dev.multibeam.app;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.multibeam.format.layout.FieldSink;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Writes each record as one line of JSON, in plain ASCII so that no text in a file can steer a terminal. */
final class JsonLines implements FieldSink {
    private final JsonGenerator json;

    JsonLines(OutputStream out) throws IOException {
        this.json = new JsonFactoryBuilder()
                .rootValueSeparator("")
                .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .build()
                .createGenerator(out);
    }

    @Override
    public void name(String name) throws IOException {
        json.writeFieldName(name);
    }

    @Override
    public void value(@Nullable Object value) throws IOException {
        json.writeObject(value);
    }

    @Override
    public void beginObject() throws IOException {
        json.writeStartObject();
    }

    @Override
    public void endObject() throws IOException {
        json.writeEndObject();
        if (json.getOutputContext().inRoot()) {
            json.writeRaw('\n');
        }
    }

    @Override
    public void beginList() throws IOException {
        json.writeStartArray();
    }

    @Override
    public void endList() throws IOException {
        json.writeEndArray();
    }

    void flush() throws IOException {
        json.flush();
    }
}
