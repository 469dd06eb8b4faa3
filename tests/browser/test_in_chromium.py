"""The real command, used through a real browser."""

import re
from urllib.parse import urlsplit

from playwright.sync_api import expect

from small_kbs import labelled_phrase

SCRIPT = "<script>alert(1)</script><img src=x onerror=alert(2)>"


def analyse(page, text):
    page.get_by_role("link", name="Try", exact=True).click()
    page.get_by_label("Sentence", exact=True).fill(text)
    page.get_by_role("button", name="Analyse").click()


def expect_head(page, head):
    expect(page.locator("#bunsetsu button").first).to_contain_text(f"→ {head}")


def verdict_lines(kb):
    lines = (kb / "verdicts.kkr").read_text(encoding="utf-8").splitlines()
    unsigned = (re.sub(r' [0-9a-f]{12}| in "\S+"|  {by: .*', "", line) for line in lines)
    return [line for line in unsigned if line and not line.startswith("#")]


def test_search_try_and_correct(page, run_server, kb):
    page.goto(run_server(kb)[1])
    page.get_by_role("searchbox").fill("本")
    page.keyboard.press("Enter")
    expect(page.locator(".hits").first).to_contain_text("frame 読む.1")
    page.get_by_role("link", name="書物", exact=True).click()
    expect(page.locator("#members")).to_contain_text("雑誌")

    analyse(page, f"彼が{SCRIPT}を読む")
    expect(page.locator("#drawing")).to_contain_text("script")
    analyse(page, "私の昔の友達が本を読む。")
    page.locator("#drawing .bunsetsu", has_text="読む").click()
    expect(page.locator(".why:visible")).to_contain_text("base/learned/frames.kkr:1")
    page.locator("#bunsetsu button", has_text="私の").click()
    page.locator(".why:visible").get_by_role("link", name="learned/rules.kkr:2").click()
    expect(page.locator(".card")).to_contain_text("support 14")
    page.go_back()

    page.locator(".why:visible select[name=head]").select_option(label="昔の")
    page.get_by_role("button", name="Propose a fix").click()
    expect(page.locator("#correction")).to_contain_text('test "私の昔の友達が本を読む。": 私の -> 昔の')
    page.get_by_role("button", name="Try as a draft").first.click()
    expect(page.locator("#changes tbody")).to_contain_text("→ 昔の")
    assert not (kb / "fixes.kkr").exists()
    page.go_back()
    page.get_by_role("button", name="Add to fixes.kkr").first.click()
    expect(page.locator("#correction")).to_contain_text("The analysis agrees with it.")
    expect_head(page, "昔の")
    assert "私の -> 昔の" in (kb / "fixes.kkr").read_text(encoding="utf-8")

    page.set_viewport_size({"width": 360, "height": 700})
    analyse(page, "私の母が本を読み、" * 8 + "寝た。")
    page.get_by_label("Fit the whole sentence").check()
    assert page.evaluate("drawing.scrollWidth <= drawing.clientWidth && document.body.scrollWidth <= 360")


def test_reject_undo_edit_note_and_restart(page, run_server, kb, tmp_path):
    server, link = run_server(kb)
    page.goto(link)
    page.get_by_role("link", name="Review", exact=True).click()
    first, second, third = (page.locator(".card").nth(index) for index in range(3))
    expect(first).to_have_class(re.compile("current"))
    other = page.context.new_page()
    other.goto(page.url)

    page.keyboard.type("ra")
    expect(page.locator("[data-count=open]")).to_have_text("1")
    rejection = 'reject "rule (<人>, <時間>, *: c)"'
    assert verdict_lines(kb) == [rejection, 'accept "rule (<書物>, *, 4: b)"']

    other.get_by_role("button", name="Accept").first.click()
    expect(other.locator(".card").first).to_contain_text("reviewed elsewhere")
    expect(other.locator(".card").first).to_have_attribute("data-state", "rejected")
    analyse(other, "私の昔の友達")
    expect_head(other, "昔の")
    other.close()

    page.keyboard.type("uu")
    expect(page.locator("[data-count=open]")).to_have_text("3")
    assert verdict_lines(kb) == []
    analyse(page, "私の昔の友達")
    expect_head(page, "友達")
    page.get_by_role("link", name="Review", exact=True).click()
    expect(first).to_have_class(re.compile("current"))

    first.get_by_role("button", name="Reject").click()
    page.keyboard.type(f"n{SCRIPT}")
    page.keyboard.press("Control+Enter")
    expect(first.locator(".note")).to_have_text(SCRIPT)
    page.keyboard.type("je")
    second.get_by_label("Statement").fill("rule (<書籍>, *, *: b)")
    second.get_by_role("button", name="Save edit").click()
    expect(second.get_by_role("alert")).to_contain_text("Did you mean <書物>?")
    expect(second.get_by_label("Statement")).to_have_value("rule (<書籍>, *, *: b)")
    second.get_by_label("Statement").fill("rule (本, *, *: b)")
    second.get_by_role("button", name="Save edit").click()
    expect(second).to_have_attribute("data-state", "edited")
    page.get_by_role("button", name="Undo").click()
    expect(second).to_have_attribute("data-state", "open")

    server.terminate()
    server.wait()
    assert not list((tmp_path / "scratch").iterdir())
    third.get_by_role("button", name="Accept").click()
    expect(third.get_by_role("alert")).to_contain_text("did not answer")
    new_link = run_server(kb, "--port", urlsplit(link).port)[1]
    third.get_by_role("button", name="Accept").click()
    expect(third.get_by_role("alert")).to_contain_text("open the sign-in link")
    assert verdict_lines(kb) == [f'{rejection} note "{SCRIPT}"']

    page.goto(new_link)
    analyse(page, "私の昔の友達")
    expect_head(page, "昔の")
    page.get_by_role("link", name="Review", exact=True).click()
    page.get_by_role("link", name="Rejected 1").click()
    expect(first.locator(".note")).to_have_text(SCRIPT)
    expect(first).to_have_class(re.compile("current"))
    first.get_by_role("button", name="Withdraw").click()
    expect(first).to_have_attribute("data-state", "open")
    assert verdict_lines(kb) == []


def test_keys_run_through_the_queue_and_undo_reaches_back(page, run_server, kb):
    rules = "\n".join(f"rule (語{number}, *, *: b)" for number in range(17))
    (kb / "learned/rules.kkr").write_text(rules, encoding="utf-8")
    page.goto(run_server(kb)[1])
    page.get_by_role("link", name="Review", exact=True).click()
    expect(page.locator(".current")).to_contain_text("語0")
    page.keyboard.type("j" * 13 + "ra")
    expect(page.locator(".current")).to_contain_text("語15")
    assert verdict_lines(kb) == ['reject "rule (語13, *, *: b)"', 'accept "rule (語14, *, *: b)"']
    page.keyboard.type("u")
    expect(page.locator(".current")).to_contain_text("語14")
    expect(page.locator("[data-count=open]")).to_have_text("16")
    assert verdict_lines(kb) == ['reject "rule (語13, *, *: b)"']


def test_after_a_conflict_between_tabs_the_key_judges_the_same_statement(page, run_server, kb):
    page.goto(run_server(kb)[1])
    page.get_by_role("link", name="Review", exact=True).click()
    first = page.locator(".card").first
    expect(first).to_have_class(re.compile("current"))
    other = page.context.new_page()
    other.goto(page.url)
    other.get_by_role("button", name="Reject").first.click()
    expect(other.locator(".card").first).to_have_attribute("data-state", "rejected")
    page.keyboard.type("a")
    expect(first).to_contain_text("give yours again")
    page.keyboard.type("a")
    expect(first).to_have_attribute("data-state", "accepted")
    assert verdict_lines(kb) == ['accept "rule (<人>, <時間>, *: c)"']


def test_a_frame_that_was_learned_again_comes_back(page, run_server, kb):
    learned = kb / "learned/frames.kkr"
    learned.write_text("frame 読む.1 { ヲ: 空気 }", encoding="utf-8")
    page.goto(run_server(kb, "--reviewer", "Ren")[1])
    page.get_by_role("link", name="Review", exact=True).click()
    page.get_by_label("Kind").select_option("frame")
    card = page.locator(".card.current", has_text="読む.1")
    card.get_by_role("button", name="Accept").click()
    expect(card).to_contain_text("Accepted by Ren on")
    learned.write_text("frame 読む.1 { ヲ: 楽譜 }", encoding="utf-8")
    page.goto(page.url.partition("/-/")[0])
    page.get_by_role("link", name="1 changed frame in mine/learned").click()
    expect(card).to_contain_text("It has changed since")
    page.keyboard.type("r")
    expect(page.locator("[data-count=changed]")).to_have_text("0")
    page.keyboard.type("u")
    expect(card).to_have_attribute("data-state", "changed")


def test_a_choice_made_before_the_script_has_come_is_not_lost(page, run_server, kb):
    (kb / "learned/frames.kkr").write_text("frame 読む.1 { ヲ: 空気 }", encoding="utf-8")
    page.goto(run_server(kb)[1])
    held = []
    page.route("**/review.js", lambda route: held.append(route), times=1)
    with page.expect_request("**/review.js"):
        page.get_by_role("link", name="Review", exact=True).click()
    page.wait_for_selector(".card")
    page.select_option("select[name=kind]", "frame")
    while not held:
        page.evaluate("0")
    held[0].continue_()
    expect(page.locator(".card.current")).to_contain_text("読む.1")


def test_a_click_strikes_a_word_out_or_moves_it(page, run_server, kb):
    page.goto(run_server(kb)[1])
    page.get_by_role("link", name="<書物>").click()
    page.get_by_role("button", name="Strike out 写本").click()
    expect(page.locator("#members .dropped")).to_have_text("写本")
    assert verdict_lines(kb) == ["drop <書物>: 写本"]
    page.get_by_role("button", name="Put back 写本").click()
    expect(page.locator("#members .dropped")).to_have_count(0)
    page.get_by_role("button", name="Move 雑誌").click()
    page.keyboard.type("時\n")
    expect(page.locator("#moving")).to_contain_text("Did you mean <時間>?")
    page.keyboard.type("間\n")
    expect(page.locator("#members .dropped")).to_have_text("雑誌")
    assert verdict_lines(kb) == ["drop <書物>: 雑誌", "add <時間>: 雑誌"]

    page.goto(page.url.partition("/-/")[0] + "/-/kakari/review?layer=3")
    page.get_by_role("button", name="Move 心").click()
    expect(page.locator("#places option")).to_have_count(2)
    page.keyboard.type("読む.1 ヲ\n")
    expect(page.locator(".card .dropped")).to_contain_text("心")
    expect(page.locator(".card .added")).to_contain_text("心")
    assert verdict_lines(kb)[2:] == ["drop 読む.2 ヲ: 心", "add 読む.1 ヲ: 心"]


def test_a_theme_unfolds_and_a_long_search_ends_in_its_results(page, run_server, kb, tmp_path):
    weights = "prefer attach +2: to.final\nprefer attach -0.7: distance = 1"
    (kb / "learned/weights.kkr").write_text(weights, encoding="utf-8")
    (tmp_path / "plain.txt").write_text("本を読む。\n" * 50, encoding="utf-8")
    page.goto(run_server(kb, "--corpus", tmp_path / "plain.txt")[1])
    analyse(page, "彼は来て読む")
    theme = page.locator(".why:visible .theme", has_text="distance and punctuation")
    expect(page.locator(".why:visible [data-kind=attach] h3")).to_contain_text("(lead +2.70)")
    theme.locator("summary").click()
    expect(theme.locator(".effect")).to_have_text(["+2.70", "+2.00", "+0.70"])
    page.locator(".why:visible").get_by_text("Why it is cut here").click()
    expect(page.locator(".why:visible [data-kind=boundary]").first).to_contain_text("彼|は: join")

    page.get_by_role("link", name="Corpus", exact=True).click()
    page.get_by_label("Query").fill("case: case = ヲ")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="50 hits in 50 of 50 sentences")).to_be_visible()


def test_a_far_bunsetsu_of_a_long_sentence_is_explained_when_it_is_selected(page, run_server, kb):
    page.goto(run_server(kb)[1])
    analyse(page, "朝に、" * 9 + "本を読む")
    far = page.locator("[data-why='9']")
    expect(far.locator("[data-kind=attach]")).to_have_count(0)
    page.locator("#bunsetsu button").nth(9).click()
    expect(far.locator("[data-kind=attach] h3")).to_contain_text("本を")


def test_a_proposal_shows_what_it_breaks_and_the_choices_stay(page, run_server, kb, tmp_path):
    corpus = "".join(labelled_phrase(last, 2) for last in ("雑誌", "写本", "本"))
    (tmp_path / "gold.knp").write_text(corpus, encoding="utf-8")
    page.goto(run_server(kb, "--corpus", tmp_path / "gold.knp")[1])
    analyse(page, "私の昔の友達")
    head, label = (page.locator(f".why:visible select[name={name}]") for name in ("head", "label"))
    head.select_option(label="昔の")
    label.select_option("D")
    page.get_by_role("button", name="Propose a fix").click()
    proposal = page.locator("#proposals > li", has_text="3 broken").first
    expect(proposal.locator(".effects a:visible")).to_have_text(
        ["私の昔の雑誌", "私の昔の写本", "私の昔の本"]
    )
    expect(head).to_have_value("1")
    expect(label).to_have_value("D")
