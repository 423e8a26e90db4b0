package dev.wildset.report;

import static dev.wildset.core.Failures.failed;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;
import org.apache.commons.text.StringSubstitutor;

/** Fills {@code page.html} with everything it needs, so that it asks the network for nothing. */
final class Page {
  /** The version is that of the dependency in pom.xml. */
  private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/dist/d3.min.js";

  private static final Pattern IMPORT =
      Pattern.compile("(?m)^import \\{[^}]*} from \"\\./(.+)\";$");
  private static final Pattern EXPORT = Pattern.compile("(?m)^export ");

  private Page() {}

  /** The page for this data, which must hold no {@code <}. */
  static String of(String job, String json) {
    String library = resource(D3);
    String script = inlineImports("main.js", new HashSet<>());
    Map<String, String> parts = new HashMap<>();
    parts.put("job", StringEscapeUtils.escapeHtml4(job));
    parts.put("data", json);
    parts.put("style", resource("page.css") + resource("tables.css") + resource("charts.css"));
    parts.put("library", library);
    parts.put("script", script);
    parts.put("hashes", policyHash(library) + " " + policyHash(script));
    return new StringSubstitutor(parts)
        .setDisableSubstitutionInValues(true)
        .replace(resource("page.html"));
  }

  /**
   * Replaces each import of a module with the imported source, once. One file cannot hold several
   * modules, so they share a scope, and their top-level names must differ.
   */
  private static String inlineImports(String module, Set<String> inlined) {
    if (!inlined.add(module)) {
      return "";
    }
    String source = EXPORT.matcher(resource(module)).replaceAll("");
    return IMPORT
        .matcher(source)
        .replaceAll(
            imported -> Matcher.quoteReplacement(inlineImports(imported.group(1), inlined)));
  }

  /** The hash that lets this script run under the page's Content-Security-Policy. */
  private static String policyHash(String script) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Reads a resource with LF line ends, because a browser hashes a script in that form. */
  private static String resource(String name) {
    try (InputStream in = Page.class.getResourceAsStream(name)) {
      if (in == null) {
        throw failed("The report needs %s, which is not on the class path. Reinstall.", name);
      }
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
