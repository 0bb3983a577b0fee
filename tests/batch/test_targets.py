from pathlib import Path

from anchorcase.batch.targets import find_targets


def test_folders_are_searched_in_order_and_each_file_counts_once(tmp_path):
    for name in ["b.yml", "a.YAML", "deep/c.yaml", "notes.txt", ".github/ci.yml", "._a.yaml"]:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    (tmp_path / "deep/loop").symlink_to(tmp_path)
    targets = find_targets([tmp_path / "deep/../b.yml", tmp_path])
    assert [target.path.name for target in targets] == ["b.yml", "a.YAML", "c.yaml"]


def test_a_linked_folder_and_a_broken_link_are_not_passed_over(tmp_path):
    (tmp_path / "line").mkdir()
    (tmp_path / "elsewhere").mkdir()
    (tmp_path / "elsewhere/leg.yaml").touch()
    (tmp_path / "line/linked").symlink_to(tmp_path / "elsewhere")
    (tmp_path / "line/gone.yaml").symlink_to(tmp_path / "nowhere")
    assert [target.path.name for target in find_targets([tmp_path / "line"])] == ["gone.yaml", "leg.yaml"]


def test_a_named_file_is_a_case_whatever_its_suffix():
    assert [target.name for target in find_targets([Path("leg.txt")])] == ["leg.txt"]
