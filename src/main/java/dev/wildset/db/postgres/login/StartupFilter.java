package dev.wildset.db.postgres.login;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * Takes the time zone and the date style out of the driver's startup message, and puts in the
 * user's own, if any.
 *
 * <p>The driver always sends the JVM's zone and the style ISO, and has no option against that. They
 * override what the server, the database and the role have set. Nor can it be undone afterwards,
 * because an ordinary role cannot read the zone in the server's configuration.
 */
final class StartupFilter extends OutputStream {
  /** The setting with the names and values to put in, each ended by a NUL. */
  static final String SETTINGS = "wildsetStartup";

  /**
   * A message begins with its length, and a startup message goes on with the protocol's version.
   */
  private static final int HEADER_BYTES = 8;

  private static final int PROTOCOL_MAJOR_VERSION = 3;

  private final OutputStream out;
  private final byte[] added;

  /** The message that is being written; null once the startup message cannot come any more. */
  private @Nullable ByteArrayOutputStream pending = new ByteArrayOutputStream();

  StartupFilter(OutputStream out, Properties settings) {
    this.out = out;
    added = settings.getProperty(SETTINGS, "").getBytes(UTF_8);
  }

  @Override
  public void write(int one) throws IOException {
    (pending == null ? out : pending).write(one);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    (pending == null ? out : pending).write(bytes, offset, length);
  }

  @Override
  public void flush() throws IOException {
    if (pending != null && pending.size() > 0) {
      byte[] message = pending.toByteArray();
      // Only a request for encryption, which is a bare header, can precede the startup message.
      pending = message.length == HEADER_BYTES ? new ByteArrayOutputStream() : null;
      out.write(isStartup(ByteBuffer.wrap(message)) ? filtered(message) : message);
    }
    out.flush();
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  private static boolean isStartup(ByteBuffer message) {
    return message.limit() > HEADER_BYTES
        && message.getInt() == message.limit()
        && message.getShort() == PROTOCOL_MAJOR_VERSION;
  }

  /** After the header come names and values in turn, and a last NUL. */
  private byte[] filtered(byte[] message) {
    int length = message.length - HEADER_BYTES - 1;
    String[] words = new String(message, HEADER_BYTES, length, ISO_8859_1).split("\0", -1);
    ByteBuffer result = ByteBuffer.allocate(message.length + added.length);
    result.put(message, 0, HEADER_BYTES);
    for (int i = 0; i + 1 < words.length; i += 2) {
      if (!words[i].equals("TimeZone") && !words[i].equals("DateStyle")) {
        result.put((words[i] + '\0' + words[i + 1] + '\0').getBytes(ISO_8859_1));
      }
    }
    result.put(added).put((byte) 0).putInt(0, result.position());
    return Arrays.copyOf(result.array(), result.position());
  }
}
