from abcgui.system import log
from abcgui.system.places import Places


def test_the_log_rotates_and_stays_small():
    for number in range(60):
        path = log.write(f"entry {number}", "x" * 10_000)
    assert "entry 59" in path.read_text()
    assert sorted(file.name for file in path.parent.iterdir()) == ["abcgui.log", "abcgui.log.1"]
    assert all(file.stat().st_size <= 200_000 for file in path.parent.iterdir())


def test_an_unexpected_error_is_told_and_logged_once():
    told = []
    log.tell_user_by(told.append)
    for _ in range(3):
        try:
            {}["key"]
        except KeyError as error:
            log.report_unexpected(error)
    log.tell_user_by(None)
    assert told == ["Something went wrong inside abcgui (KeyError: 'key'). Help > Open the log has the details."]
    assert Places.usual().log_file.read_text().count("Traceback") == 1


def test_a_log_that_cannot_be_written_raises_nothing(home):
    home.write_text("a file where the folder should be")
    assert not log.write("lost").exists()
