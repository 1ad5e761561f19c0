"""The dashboard with no browser, worked by a patient user."""

from bs4 import BeautifulSoup

from dhviz.app import page
from dhviz.app.share.link import state_of


class Page(page.Page):
    def act(self, action, value=None):
        super().act(action, value)
        if pending := self.session.pending:  # on a busy machine, even a small change can be one
            pending.wait()
            self.message = pending.failure
        for task in list(self.tasks.values()):
            task.wait()

    def change(self, **settings):
        self.state = self.state.changed(settings)

    def finished(self, job):
        """The regions, once the job of this name has ended."""
        self.regions()
        self.canvas.jobs[job].wait()
        return self.regions()


def page_at(query=""):
    state, problems = state_of(query)
    assert not problems
    return Page(state)


def soup(html):
    return BeautifulSoup(str(html), "html.parser")
