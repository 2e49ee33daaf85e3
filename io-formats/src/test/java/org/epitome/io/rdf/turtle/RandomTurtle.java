package org.epitome.io.rdf.turtle;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Random;

/** Writes Turtle and TriG that is hard to cut: it changes prefixes, and quotes statements. */
public final class RandomTurtle {
  private static final String[] IRIS = {
    "<http://e/a>", "<http://e/é\\u00e9>", ":a", ":b.c", "p:", "p:x:1", "q:a\\.b\\~", "p:%41é",
        "<r>",
    "<#f>", "<>", "<../u/./v>", "<//h/p?q>", "a.b:c", "true:x", "base:y", "graph:g", "p:1.e"
  };
  private static final String[] ODD_IRIS = {"<http://e/a b>", "<_:x>", "p:😀", "<a|b>"};
  private static final String[] LITERALS = {
    "\"a\"",
    "''",
    "\"\"",
    "'it\\'s \"x\"'",
    "\"\\u0041\\U0001F600\\u0009\\n😀\t\"",
    "\"a\"@en-GB",
    "\"1\"^^xsd:int",
    "\"s\"^^xsd:string",
    "'s'^^<t>",
    "\"2001-02-31\"^^xsd:date",
    "1",
    "-2.50",
    "+3e-4",
    "1.5E0",
    "true",
    "false",
    "\"\"\"x .\n:s :p [] .\n@prefix p: <no:> .\n\"\"\"",
    "'''a\r\n''b'\"\n}\n'''",
    "\"\"\"\"q\"\" \\\"\"\"\"@de",
    "\"a\"^^rdf:langString"
  };
  private static final String[] ODD_LITERALS = {
    "\"a\"@en_GB",
    "\"a\" @en",
    "\"a\"@ar--rtl",
    ".5",
    "1.e0",
    "\"\\uD83D\\uDE00\"",
    "'a' ^^ p:t",
    "<<( :a :b [] )>>",
    "<<( :a :b true )>>",
    "<< :a :b false >>",
    ":o {| :r [] |}"
  };
  private static final String[] SPACES = {" ", " ", " ", " ", "\n  ", "\t", " # so.\n", "\n\n"};
  private static final String DAMAGE = ".;,\"'<>[](){}#\\\n :@_^-0ae%|~";

  private final Random random;
  private final boolean odd;
  private final StringBuilder text = new StringBuilder();

  private RandomTurtle(Random random) {
    this.random = random;
    this.odd = random.nextBoolean();
  }

  /** A file that is well formed, at least without {@code --strict}. */
  public static byte[] file(Random random, boolean graphs) {
    RandomTurtle writer = new RandomTurtle(random);
    writer.text.append(random.nextInt(9) == 0 ? "\ufeff" : "");
    writer.text.append("@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n");
    writer.text.append("PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>\n");
    for (String prefix : new String[] {"", "p", "q", "a.b", "true", "base", "graph"}) {
      writer.text.append("@prefix " + prefix + ": <http://e/" + prefix + "/> .\n");
    }
    for (int i = random.nextInt(25); i > 0; i--) {
      writer.topLevel(graphs);
    }
    String text = writer.text.toString();
    int lineEnds = random.nextInt(10);
    return (lineEnds > 1 ? text : text.replace("\n", lineEnds == 0 ? "\r\n" : "\r"))
        .getBytes(UTF_8);
  }

  /** The file with a few bytes added, changed or dropped, or without its end. */
  public static byte[] damaged(byte[] file, Random random) {
    byte[] bytes = file;
    for (int i = random.nextInt(3); i >= 0 && bytes.length > 0; i--) {
      int at = bytes.length - 1 - random.nextInt(1 + bytes.length * 2 / 3);
      ByteArrayOutputStream changed = new ByteArrayOutputStream();
      changed.write(bytes, 0, at);
      int kind = random.nextInt(12);
      if (kind < 8) {
        changed.write(kind == 0 ? 0xe9 : DAMAGE.charAt(random.nextInt(DAMAGE.length())));
      }
      int from = kind == 11 ? bytes.length : kind < 4 ? at : at + 1;
      changed.write(bytes, from, bytes.length - from);
      bytes = changed.toByteArray();
    }
    return bytes;
  }

  private void topLevel(boolean graphs) {
    int kind = random.nextInt(12);
    if (kind == 0) {
      String iri = pick("<http://e/1#>", "<http://e/2/>", "<n/>", "<#>");
      add(pick("@prefix p: " + iri + " .", "PREFIX q: " + iri, "prefix : " + iri));
    } else if (kind == 1) {
      add(pick("@base <http://b/c/d?e#f> .", "BASE <sub/>", "base <urn:x>", "@base <../> ."));
    } else if (kind == 2) {
      String prefix = "n" + random.nextInt(3);
      add("@prefix " + prefix + ": <http://n/> .\n:s :p 1 .\n" + prefix + ":s :p 2 .");
    } else if (kind < 6 && graphs) {
      add(pick("", ":g", "GRAPH <http://e/g>", "_:g", "graph p:g", odd ? "[]" : "<g>"));
      add("{");
      for (int i = random.nextInt(5); i > 0; i--) {
        triples();
        text.append(i > 1 || random.nextBoolean() ? ".\n" : "");
      }
      text.append(odd ? pick("}", "}\n.", "} # so.\n.") : "}");
    } else {
      triples();
      text.append('.');
    }
    text.append(pick("\n", "\n", "\n", " ", " # end\n"));
  }

  private void triples() {
    int kind = random.nextInt(8);
    if (kind == 0) {
      add("[");
      properties(1);
      add("]");
      if (random.nextBoolean()) {
        return;
      }
    } else {
      add(kind == 1 ? pick("[]", "( 1 [] )", "()", "_:b", "_:b-1", "_:b.c") : iri());
    }
    properties(0);
  }

  private void properties(int depth) {
    for (int i = random.nextInt(3); i >= 0; i--) {
      add(random.nextInt(5) == 0 ? "a" : pick(IRIS));
      for (int j = random.nextInt(4) / 2; j >= 0; j--) {
        object(depth, false);
        text.append(j > 0 ? "," : "");
      }
      text.append(i > 0 || random.nextInt(5) == 0 ? pick(";", ";\n", "; ;") : "");
    }
  }

  private void object(int depth, boolean inList) {
    int kind = random.nextInt(depth < 2 ? 12 : 9);
    if (kind < 4) {
      add(odd && !inList && random.nextInt(8) == 0 ? pick(ODD_LITERALS) : pick(LITERALS));
    } else if (kind < 9) {
      add(kind == 4 ? pick("[]", "_:b", "[ ]") : iri());
    } else if (kind < 11) {
      add("[");
      properties(depth + 1);
      add("]");
    } else {
      add("(");
      for (int i = random.nextInt(4); i > 0; i--) {
        object(depth + 1, true);
      }
      add(")");
    }
  }

  private String iri() {
    return odd && random.nextInt(20) == 0 ? pick(ODD_IRIS) : pick(IRIS);
  }

  private void add(String token) {
    text.append(token).append(pick(SPACES));
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
