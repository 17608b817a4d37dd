package dev.multibeam.format.text;

import dev.multibeam.model.InputException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Streams the lines of a text file, whatever its encoding and line ends, gzipped or not. Belongs to one thread. */
final class Lines implements Closeable {
    /** Characters. The rest of a longer line is dropped, so a binary file cannot fill the heap. */
    static final int LONGEST = 65_536;

    private static final Charset LEGACY = Charset.forName("windows-1252");
    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final char DOS_END_OF_FILE = 0x1A;

    private final Path file;
    private final Reader reader;

    /** Whether the reader gives raw bytes, so that each line can be tried as UTF-8: edited files mix encodings. */
    private final boolean undecided;

    private final Charset legacy;

    private final char[] buffer = new char[16_384];
    private final StringBuilder line = new StringBuilder();
    private int position;
    private int limit;
    private int number;
    private boolean afterReturn;
    private boolean terminated;

    private Lines(Path file, InputStream in, @Nullable Charset charset, Charset legacy) {
        this.file = file;
        this.legacy = legacy;
        this.undecided = charset == null;
        this.reader = new InputStreamReader(in, charset == null ? StandardCharsets.ISO_8859_1 : charset);
    }

    /** Opens a file. {@code encoding} is for lines that are neither UTF-8 nor UTF-16. */
    static Lines open(Path file, @Nullable Charset encoding) throws IOException {
        InputStream in = new BufferedInputStream(stream(file));
        try {
            if (head(in).startsWith("1f8b08")) {
                in = new BufferedInputStream(new GZIPInputStream(in));
            }
            String head = head(in);
            if (head.startsWith("504b0304") || head.startsWith("d0cf11e0")) {
                throw new InputException("this is a workbook or an archive, not text; save it as CSV");
            }
            // The setting covers every file of a survey, and those in UTF-16 show it themselves.
            boolean narrow = encoding != null && new String(new byte[] {'0'}, encoding).equals("0");
            return new Lines(file, in, wideCharset(head), narrow ? Objects.requireNonNull(encoding) : LEGACY);
        } catch (IOException e) {
            in.close();
            throw unreadable(file, e);
        }
    }

    static InputStream stream(Path file) throws InputException {
        if (!Files.isRegularFile(file)) {
            throw new InputException(file + (Files.exists(file) ? ": not a file" : ": no such file"));
        }
        try {
            return Files.newInputStream(file);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    private static InputException unreadable(Path file, IOException e) {
        String cause = e instanceof EOFException ? "the compressed file is cut off" : e.getMessage();
        return new InputException(file + ": " + (e instanceof AccessDeniedException ? "permission denied" : cause), e);
    }

    /** The first bytes in hexadecimal, left unread. */
    private static String head(InputStream in) throws IOException {
        in.mark(8);
        byte[] head = in.readNBytes(8);
        in.reset();
        return HexFormat.of().formatHex(head);
    }

    private static @Nullable Charset wideCharset(String head) {
        if (head.startsWith("fffe0000") || head.startsWith("0000feff")) {
            return Charset.forName("UTF-32");
        }
        if (head.startsWith("fffe") || head.matches("((?!00)..00){4}")) {
            return StandardCharsets.UTF_16LE;
        }
        if (head.startsWith("feff") || head.matches("(00(?!00)..){4}")) {
            return StandardCharsets.UTF_16BE;
        }
        return null;
    }

    /** The next line that is not blank, without the blanks at its end; null at the end of the file. */
    @Nullable
    String next() throws InputException {
        while (fill()) {
            String text = decoded().stripTrailing();
            if (!text.isEmpty()) {
                return text;
            }
        }
        return null;
    }

    private boolean fill() throws InputException {
        line.setLength(0);
        for (int c = read(); c >= 0; c = read()) {
            boolean secondOfPair = afterReturn && c == '\n';
            afterReturn = c == '\r';
            if (c == '\r' || c == '\n') {
                if (!secondOfPair) {
                    number++;
                    terminated = true;
                    return true;
                }
            } else if (c != 0 && c != DOS_END_OF_FILE && line.length() < LONGEST) {
                line.append((char) c);
            }
        }
        if (line.isEmpty()) {
            return false;
        }
        number++;
        terminated = false;
        return true;
    }

    private int read() throws InputException {
        if (position == limit) {
            try {
                limit = Math.max(reader.read(buffer), 0);
            } catch (IOException e) {
                throw unreadable(file, e);
            }
            position = 0;
        }
        return position < limit ? buffer[position++] : -1;
    }

    private String decoded() {
        String text = line.toString();
        if (isAscii(text)) {
            return text;
        }
        if (undecided) {
            byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
            try {
                text = StandardCharsets.UTF_8
                        .newDecoder()
                        .decode(ByteBuffer.wrap(bytes))
                        .toString();
            } catch (CharacterCodingException e) {
                text = new String(bytes, legacy);
            }
        }
        // Joined files have a mark in the middle too.
        return text.replace(String.valueOf(BYTE_ORDER_MARK), "");
    }

    static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) {
                return false;
            }
        }
        return true;
    }

    /** Whether a line has control characters that no text has. */
    static boolean isBinary(String text) {
        long controls = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            controls += c < ' ' && c != '\t' && c != '\f' ? 1 : 0;
        }
        return controls * 100 > text.length();
    }

    /** The number of the line last read, from 1. */
    int number() {
        return number;
    }

    /** Whether the line last read had a line end. */
    boolean terminated() {
        return terminated;
    }

    /** An error in the line last read. */
    InputException error(String cause) {
        return error(file, number, cause);
    }

    static InputException error(Path file, int line, String cause) {
        return new InputException(file + ", line " + line + ": " + cause);
    }

    /** Text from the file as a message shows it: in quotes, short, and without control characters. */
    static String quote(String text) {
        if (isBinary(text)) {
            return "binary data";
        }
        String shown = text.length() > 60 ? text.substring(0, 60) + "..." : text;
        return '"' + shown.replaceAll("[\\p{Cc}\\p{Cf}]", " ").strip() + '"';
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
