package dev.wildset.input.file.parquet;

import dev.wildset.input.InputLimits;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;

/**
 * A leaf of a file's schema. Each of its values is stored with two levels, which tell how many of
 * the nodes above it are present, and which of the lists above it goes on.
 *
 * @param name the names from the root to the leaf, less those that only wrap a list's elements
 * @param definitionLevel the level of a value that is not null
 * @param repetitionLevel the number of lists around a value
 * @param elementLevel the lowest definition level at which the outermost list has an element
 */
public record ParquetColumn(
    String name,
    SchemaElement element,
    int definitionLevel,
    int repetitionLevel,
    int elementLevel) {

  /** The leaves of a schema, whose nodes come depth first. */
  static List<ParquetColumn> of(List<SchemaElement> schema) {
    List<ParquetColumn> leaves = new ArrayList<>();
    Iterator<SchemaElement> nodes = schema.iterator();
    new ParquetColumn("", nodes.next(), 0, 0, 0).addLeaves(nodes, false, 0, leaves);
    return leaves;
  }

  boolean isList() {
    return repetitionLevel > 0;
  }

  /** The column as Parquet's encoders and decoders want it. */
  public ColumnDescriptor descriptor() {
    PrimitiveTypeName type =
        element.type == Type.BYTE_ARRAY
            ? PrimitiveTypeName.BINARY
            : PrimitiveTypeName.valueOf(element.type.name());
    return new ColumnDescriptor(
        new String[] {name},
        new PrimitiveType(Repetition.OPTIONAL, type, element.type_length, name),
        repetitionLevel,
        definitionLevel);
  }

  /**
   * Walks the children of this node. A list is a group, a repeated wrapper and then its element.
   */
  private void addLeaves(
      Iterator<SchemaElement> nodes, boolean wrapsElement, int depth, List<ParquetColumn> leaves) {
    if (depth > InputLimits.MAX_NESTING) {
      throw InputLimits.nestedTooDeep();
    }
    boolean isListGroup = element.converted_type == ConvertedType.LIST;
    boolean isMap = element.converted_type == ConvertedType.MAP;
    for (int child = 0; child < element.num_children; child++) {
      SchemaElement node = nodes.next();
      boolean repeats = node.repetition_type == FieldRepetitionType.REPEATED;
      int level = definitionLevel + (node.repetition_type == FieldRepetitionType.REQUIRED ? 0 : 1);
      String dotted = depth == 0 ? node.name : name + "." + node.name;
      ParquetColumn inner =
          new ParquetColumn(
              isListGroup || isMap || wrapsElement ? name : dotted,
              node,
              level,
              repetitionLevel + (repeats ? 1 : 0),
              repeats && !isList() ? level : elementLevel);
      if (node.num_children == 0 && node.isSetType()) {
        leaves.add(inner);
      } else {
        // In old files, a repeated group with one of these names is the element itself.
        boolean isWrapper =
            isListGroup && node.num_children == 1 && !node.name.matches("array|.*_tuple");
        inner.addLeaves(nodes, isWrapper, depth + 1, leaves);
      }
    }
  }
}
