package dev.wildset.input.file.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wildset.core.Budget;
import dev.wildset.input.BadDataException;
import dev.wildset.input.ReadSummary;
import dev.wildset.options.Option;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the text of a file, and adds a line feed at its end.
 *
 * <p>ASCII reads the same in UTF-8 and in the Windows code pages, so the choice between them waits
 * for the first other byte, however late it comes. A fault is thrown only once all the text before
 * it has been read, so that the parser knows its line.
 */
public final class DecodingReader extends Reader {
  private final InputFile input;
  private final BlockStream stream;
  private final Budget budget;
  private final ByteBuffer bytes = ByteBuffer.allocate(RawFile.BUFFER_SIZE).limit(0);
  private final CharBuffer chars = CharBuffer.allocate(RawFile.BUFFER_SIZE).limit(0);
  private CharsetDecoder decoder = UTF_8.newDecoder();
  private boolean isStarted;
  private boolean isEncodingFinal;
  private boolean hasAllBytes;
  private boolean hasAllChars;
  private boolean isExhausted;
  private @Nullable String westernExample;

  public DecodingReader(InputFile input, Budget budget) {
    this.input = input;
    this.budget = budget;
    stream = input.openText(budget);
  }

  @Override
  public int read(char[] buffer, int from, int length) {
    while (!chars.hasRemaining()) {
      if (hasAllChars) {
        isExhausted = true;
        return -1;
      }
      decode();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(buffer, from, count);
    return count;
  }

  /** Whether the parser has asked for more after the added line feed. */
  public boolean isExhausted() {
    return isExhausted;
  }

  /** Describes the format, encoding and compression, and warns if the encoding is a guess. */
  public ReadSummary summary(String format) {
    ReadSummary summary =
        ReadSummary.of(format + ", " + decoder.charset() + input.describeCompression());
    return westernExample == null
        ? summary
        : summary.warn(
            "%s is not UTF-8, and was read as %s, which gives %s. If that looks wrong, name its"
                + " code page with --encoding.",
            input.source().name(), Encodings.WESTERN, westernExample);
  }

  @Override
  public void close() {
    stream.close();
  }

  private void decode() {
    budget.check();
    if (!hasAllBytes && bytes.remaining() < 4) {
      refill();
    }
    chars.clear();
    int before = bytes.position();
    CoderResult result = decoder.decode(bytes, chars, hasAllBytes);
    isEncodingFinal |= bytes.position() - before != chars.position();
    if (chars.position() == 0 && result.isError()) {
      fallBackToWestern();
    } else if (chars.position() == 0 && hasAllBytes) {
      chars.put('\n');
      hasAllChars = true;
    }
    chars.flip();
  }

  private void refill() {
    bytes.compact();
    int wanted = bytes.remaining();
    int count =
        isStarted
            ? stream.read(bytes.array(), bytes.position(), wanted)
            : stream.fill(bytes.array(), 0, wanted);
    hasAllBytes = count < 0;
    bytes.position(bytes.position() + Math.max(0, count)).flip();
    if (!isStarted) {
      isStarted = true;
      chooseEncoding();
    }
  }

  private void chooseEncoding() {
    Charset charset = Encodings.fromByteOrderMark(bytes.array(), bytes.limit());
    Charset utf16 = Encodings.guessUtf16(bytes.array(), bytes.limit());
    if (charset != null) {
      bytes.position(Math.min(bytes.limit(), charset.encode("\uFEFF").remaining()));
    } else if (input.source().has(Option.ENCODING)) {
      charset = Encodings.forName(input.source().get(Option.ENCODING).orElseThrow());
      // The name alone does not give the byte order.
      charset = utf16 != null && charset.name().equals("UTF-16") ? utf16 : charset;
    } else {
      charset = utf16;
    }
    if (charset != null) {
      decoder = charset.newDecoder();
      isEncodingFinal = true;
    }
  }

  private void fallBackToWestern() {
    if (isEncodingFinal || Encodings.isMostlyUtf8(bytes.array(), bytes.limit())) {
      throw BadDataException.malformed(
          "the text is not valid %s here, so the file is damaged or cut short, or is in another"
              + " encoding. Mend the line, or name the encoding with --encoding.",
          decoder.charset());
    }
    westernExample = Encodings.westernExample(bytes.array(), bytes.position(), bytes.limit());
    decoder = Charset.forName(Encodings.WESTERN).newDecoder();
    isEncodingFinal = true;
  }
}
