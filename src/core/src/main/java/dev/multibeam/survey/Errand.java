package dev.multibeam.survey;

import dev.multibeam.survey.cache.Codec;
import dev.multibeam.survey.cache.Decoder;
import dev.multibeam.survey.cache.Encoder;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * All that another machine must be told to read one file of a survey as this one would.
 *
 * @param settingsFiles the names of those that hold for any of the files, by the prefix of their folder
 * @param lenders the files whose fixes and attitude may continue its own
 * @param originals the files whose pings it may repeat
 * @param start the time of the survey's first ping
 * @param crs the id of the layers' CRS; empty while the file has not been outlined
 * @param key what {@link SurveyFile#key} must come to; empty while the file has not been indexed
 */
record Errand(
        Map<String, String> settingsFiles,
        Member own,
        List<Member> lenders,
        List<Member> originals,
        long start,
        String crs,
        boolean withRejected,
        String key) {
    private static final Codec<Errand> CODEC =
            new Codec<>("errand", Errand.class, Errand::write, Errand::read, errand -> 2048);

    /** A {@link SourceFile} without its content, and its outline. */
    record Member(String name, long size, String stamp, Outline outline) {
        static Member of(SourceFile file, Outline outline) {
            return new Member(file.name(), file.size(), file.stamp(), outline);
        }

        static Member of(Recording recording) {
            return of(recording.scanned().file(), recording.outline());
        }

        private void write(Encoder out) {
            ScanCodecs.OUTLINE
                    .writer()
                    .accept(outline, out.putText(name).putLong(size).putText(stamp));
        }

        private static Member read(Decoder in) {
            return new Member(
                    in.getText(),
                    in.getLong(),
                    in.getText(),
                    ScanCodecs.OUTLINE.reader().apply(in));
        }
    }

    Errand withKey(String expected) {
        return new Errand(settingsFiles, own, lenders, originals, start, crs, withRejected, expected);
    }

    byte[] toBytes() {
        return CODEC.pack("", this);
    }

    static Errand of(byte[] bytes) throws IOException {
        return received(CODEC, bytes);
    }

    /** Unpacks what another machine sent. */
    static <T> T received(Codec<T> codec, byte[] bytes) throws IOException {
        T value = codec.unpack("", bytes);
        if (value == null) {
            throw new IOException("the machines of the cluster run different versions of gt-multibeam");
        }
        return value;
    }

    private void write(Encoder out) {
        out.putList(
                List.copyOf(settingsFiles.entrySet()),
                (file, to) -> to.putText(file.getKey()).putText(file.getValue()));
        own.write(out);
        out.putList(lenders, Member::write).putList(originals, Member::write);
        out.putLong(start).putText(crs).putFlag(withRejected).putText(key);
    }

    private static Errand read(Decoder in) {
        Map<String, String> settingsFiles = new TreeMap<>();
        in.getList(from -> Map.entry(from.getText(), from.getText()))
                .forEach(file -> settingsFiles.put(file.getKey(), file.getValue()));
        return new Errand(
                settingsFiles,
                Member.read(in),
                in.getList(Member::read),
                in.getList(Member::read),
                in.getLong(),
                in.getText(),
                in.getFlag(),
                in.getText());
    }
}
