package org.parikhsmt.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.z3.Native;
import com.microsoft.z3.Z3Exception;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs a script through Z3's own SMT-LIB interpreter, as its command line would. */
public final class Z3Main {
  private Z3Main() {}

  public static void main(String[] args) throws IOException {
    String script = new String(Files.readAllBytes(Path.of(args[0])), UTF_8);
    long context = Native.mkContext(Native.mkConfig());
    Native.setInternalErrorHandler(context);
    try {
      System.out.print(Native.evalSmtlib2String(context, script));
    } catch (Z3Exception e) {
      // If one reply is an error, all of them come as the message.
      System.out.print(e.getMessage());
    }
    System.out.flush();
  }
}
