"""The bundled knowledge base meets the standard that users are held to."""

from kakari_dsl.syntax.formatting import format_document
from kakari_dsl.syntax.parsing import parse
from kakari_kb.files.folders import BUNDLED, statement_files
from kakari_kb.yaml.reading import parse_yaml
from kakari_kb.yaml.writing import format_yaml
from small_kbs import kakari

# The whole of it takes minutes; docs/storage.md gives the commands.
_CHARACTERS_OF_EACH_FILE = 6000


def test_it_passes_a_strict_check():
    result = kakari("check", "japanese", "--strict")
    assert (result.out, result.status) == ("", 0)


def test_it_passes_its_tests():
    result = kakari("test", "japanese")
    assert result.status == 0, result.out + result.err


def test_the_start_of_each_file_is_canonical_and_survives_yaml():
    names = statement_files(BUNDLED)
    assert names
    for name in names:
        lines = (BUNDLED / name).read_text(encoding="utf-8").splitlines(keepends=True)
        size = 0
        for index, line in enumerate(lines):
            size += len(line)
            if size > _CHARACTERS_OF_EACH_FILE and line[0].isalpha():
                del lines[index:]
                break
        text = "".join(lines).rstrip("\n") + "\n"
        document = parse(text, name)
        assert format_document(document) == text, name
        assert parse_yaml(format_yaml(document), name) == (document, []), name
