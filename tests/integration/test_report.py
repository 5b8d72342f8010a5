"""The HTML report, in headless Chromium."""
import os
import shutil
import time
from xml.etree import ElementTree

import pytest
from helpers import EXAMPLES, PARTLY_PROVED, SPECIES, TUTORIAL, generate, run, solve
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By

# The cells inside each kind's paths, counted by the browser.
COUNT_CELLS = """
return ["pairs-1", "pairs-2", "pairs-3"].map((kind) => {
  const paths = [...document.querySelectorAll("." + kind)];
  let cells = 0;
  for (let x = 0.5; x < arguments[0]; ++x) {
    for (let y = 0.5; y < arguments[0]; ++y) cells += paths.some((p) => p.isPointInFill(new DOMPoint(x, y)));
  }
  return cells / 2;
});"""


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ("headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking",
                 "disable-component-update", "disable-sync", "disable-dev-shm-usage", "window-size=1300,1000"):
        options.add_argument(f"--{flag}")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "WARNING"})
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as driver:
        yield driver


@pytest.fixture
def show(browser, tmp_path):
    def open_report(*words, stdin=b"", command="solve"):
        run(command, *words, "--report", tmp_path / "report.html", stdin=stdin)
        browser.get((tmp_path / "report.html").as_uri())
        return lambda selector: browser.find_elements(By.CSS_SELECTOR, selector)

    yield open_report
    assert browser.get_log("browser") == []
    assert browser.execute_script("return performance.getEntriesByType('resource')") == []


def names(find):
    return [cell.text for cell in find("#rows td:first-child")]


def test_totals_sorting_and_searching(show):
    find = show(EXAMPLES / "forest.nwk", *SPECIES)
    result = solve(EXAMPLES / "forest.nwk", *SPECIES)
    totals = {term.text: int(value.text) for term, value in zip(find("dt"), find("dd"))}
    assert totals["Families"] == totals["Proved optimal"] == 5
    assert totals["Pairs lost"] + totals["Pairs added"] == result["cost"]
    assert totals["Pairs lost"] + totals["Pairs kept"] == result["edges"]
    find("th button")[0].click()
    assert names(find) == ["F1", "F2", "F3", "F4", "F5"]
    find("th button")[0].click()
    assert names(find) == ["F5", "F4", "F3", "F2", "F1"]
    find("#search")[0].send_keys("FROG_2")
    assert names(find) == ["F2"]
    find("#rows tr")[0].click()
    assert find("#detail-title")[0].text.startswith("F2:")


@pytest.mark.parametrize("kind", ["cograph", "nlc"])
def test_the_matrix_marks_exactly_the_edits(show, browser, kind):
    graph = generate(kind, "--vertices", "40", "--seed", "2")
    show("--clusters", "3", stdin=graph)
    (found,) = solve("--clusters", "3", stdin=graph)["instances"]
    assert found["insertions"] and found["deletions"]
    assert browser.execute_script(COUNT_CELLS, 40) == [
        found["edges"] - found["deletions"], found["deletions"], found["insertions"]]


def test_names_stay_text_also_in_the_saved_svg(show, browser, tmp_path):
    name = "</script><img src=x onerror=alert(1)><!--"
    find = show(stdin=f"'{name}': ('{name}',(b,c)0)1;")
    assert names(find) == [name] and not find("img")
    browser.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(tmp_path)})
    find("#save")[0].click()
    deadline = time.monotonic() + 60
    while not [path for path in tmp_path.glob("*.svg") if path.stat().st_size] and time.monotonic() < deadline:
        time.sleep(0.05)
    (saved,) = tmp_path.glob("*.svg")
    assert any(text.text.endswith(name) for text in ElementTree.parse(saved).iterfind(".//{*}text"))


def test_many_families_are_paged(show):
    find = show(stdin=generate("cograph", "--count", "13000", "--vertices", "12"))
    first_page = names(find)
    find("#next")[0].click()
    assert find("#range")[0].text == "13 to 24 of 13,000" and not set(first_page) & set(names(find))
    find("#plot")[0].click()
    assert not find("#detail-title")[0].text.startswith(first_page[0] + ":")


def test_groups_show_their_counts_and_the_dated_tree(show):
    find = show(*TUTORIAL, "--level", "Bilateria", command="groups")
    totals = {term.text: int(value.text) for term, value in zip(find("dt"), find("dd"))}
    asked = ("Groups", "Core: in every species", "Single-copy", "Genes left alone", "Outside the level")
    assert [totals[name] for name in asked] == [5, 3, 1, 0, 3]
    assert len(find("#shares li")) == 5 and "100.0% of 8" in find("#shares")[0].text
    find("#rows tr")[0].click()
    assert find("#detail-title")[0].text.startswith("channel: 2 group(s)")
    # One of each is in the legend.
    assert [len(find(f"#drawing .event-{event}")) - 1 for event in "oys"] == [1, 1, 8]
    assert "anemone_CH" in find("#drawing")[0].text


def test_groups_can_be_searched_sorted_and_seen_in_their_tree(show):
    find = show(*TUTORIAL, "--level", "Bilateria", "--support", command="groups")

    def column(number):
        return [cell.text for cell in find(f"#group-rows td:nth-child({number})")]

    assert not find("#plot")[0].is_displayed() and column(2) == ["10", "6", "5", "4", "4"]
    find("#group-columns button")[3].click()
    assert column(4) == sorted(column(4)) and len(column(4)) == 5
    find("#group-search")[0].send_keys("mouse_cha")
    assert column(1) == ["channel.2"]
    find("#group-rows tr")[0].click()
    assert find("#detail-title")[0].text.startswith("channel.2: 4 gene(s) of 4 species, support")
    drawn = find("#drawing")[0].text
    assert "human_CHA" in drawn and "(6 other genes)" in drawn and "human_CHB" not in drawn


@pytest.mark.parametrize("level, changes", [
    ("root", {"Animals": "+1", "Mammals": "+1", "mouse": "\u22121"}),
    ("all", {"Animals": "+1", "Mammals": "+1", "mouse": "\u22121", "human": "\u00d71"}),
])
def test_the_species_tree_has_its_gains_and_losses(show, browser, tmp_path, level, changes):
    (tmp_path / "species.nwk").write_text("((human,mouse)Mammals,fly)Animals;")
    show("--species-tree", tmp_path / "species.nwk", "--level", level, "--to", "tsv", command="groups",
         stdin="((human_a,human_b),fly_a);\n(human_n,mouse_n);\n")
    labels = browser.execute_script(
        "return [...document.querySelectorAll('.changes')].map((text) => [...text.children].map((e) => e.textContent))")
    assert {name: "".join(parts).strip() for name, *parts in labels if parts} == changes


def test_weights(show, browser):
    find = show(EXAMPLES / "signed.csv", "--weights")
    assert "less than 2.25." in find("#answer")[0].text
    assert browser.execute_script(COUNT_CELLS, 6) == [5, 2, 1]


def test_proved_clusters_are_counted_and_marked(show):
    find = show("--method", "heuristic", stdin=PARTLY_PROVED)
    assert "3 of 8 vertices are in clusters that are proved" in find("#answer")[0].text
    assert find("#rows td:last-child")[0].text == "3"
    assert {text.text[-1] for text in find("#drawing text") if "\u2713" in text.text} == set("xyz")


def test_kept_groups_show_their_old_ids(show, browser, tmp_path):
    (tmp_path / "old").write_text("<b>OG7: human_ACT mouse_Act\n")
    show(*TUTORIAL, "--keep", tmp_path / "old", command="groups")
    assert "<b>OG7" in browser.find_element(By.TAG_NAME, "body").text
