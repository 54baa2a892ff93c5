"""The decisions, as pure functions. There is a folder for each question, and each is entered by its own door.

| Folder        | Its question                                        |
|---------------|-----------------------------------------------------|
| `effect/`     | What is in effect, and which version stands?        |
| `coast/`      | What is one coast told, and why has that changed?   |
| `outgoing/`   | Which messages bring their consumers to that?       |
| `incoming/`   | What does a bulletin that has just come become?     |
| `trust/`      | When may the site not give an all-clear?            |
| `listing`     | Which of a bulletin's twins does a list show?       |
| `past_events` | How bad did an earthquake get?                      |
"""
