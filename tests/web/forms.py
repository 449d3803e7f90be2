"""Send a page's form back as a browser would."""

from html.parser import HTMLParser


class _Inputs(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values, self.select = {}, None

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag == "select":
            self.select = attrs["name"]
        elif tag == "option" and (self.select not in self.values or "selected" in attrs):
            self.values[self.select] = attrs["value"]
        elif tag == "input" and attrs.get("type") != "file" and (attrs.get("type") != "checkbox" or "checked" in attrs):
            self.values[attrs["name"]] = attrs.get("value", "on" if "checked" in attrs else "")


def values_in(response):
    inputs = _Inputs()
    inputs.feed(response.text)
    return inputs.values


def send(client, address, changes):
    return client.post(address, values_in(client.get(address)) | changes)
