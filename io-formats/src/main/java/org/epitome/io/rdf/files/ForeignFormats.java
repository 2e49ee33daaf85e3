package org.epitome.io.rdf.files;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.UnknownFieldSet;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Recognises the formats of RDF that are not read, to say what converts them. */
final class ForeignFormats {
  private static final byte[] HDT = {'$', 'H', 'D', 'T', 1};
  private static final int FIRST_FIELD = 0x0a;
  private static final int JELLY_NAME_TABLE_SIZE = 9;

  private ForeignFormats() {}

  /** What to tell the user of a file that begins like this, or null if it is of no such format. */
  static @Nullable String advice(byte[] head) {
    if (Arrays.equals(Arrays.copyOf(head, HDT.length), HDT)) {
      return "this is HDT, which is not read; convert it with: hdt2rdf FILE.hdt FILE.nt";
    }
    if (isJelly(head, true) || isJelly(head, false)) {
      return "this is Jelly, which is not read; convert it with: jelly-cli rdf from-jelly FILE.jelly > FILE.nq";
    }
    return null;
  }

  /**
   * Jelly has no magic number. Its first frame begins with a row that holds the stream's options.
   */
  private static boolean isJelly(byte[] head, boolean framesHaveLengths) {
    try {
      CodedInputStream in = CodedInputStream.newInstance(head);
      while (framesHaveLengths && in.readRawVarint32() == 0) {
        // An empty frame.
      }
      if (in.readRawByte() != FIRST_FIELD) {
        return false;
      }
      byte[] row = in.readByteArray();
      CodedInputStream options = CodedInputStream.newInstance(row);
      return options.readRawByte() == FIRST_FIELD
          && !UnknownFieldSet.parseFrom(options.readByteArray())
              .getField(JELLY_NAME_TABLE_SIZE)
              .getVarintList()
              .isEmpty()
          && options.isAtEnd();
    } catch (IOException notProtobuf) {
      return false;
    }
  }
}
