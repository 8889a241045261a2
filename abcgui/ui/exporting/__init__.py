"""The `dialogs` of export and print, among them the `booklet_dialog` for several songs and the `video_dialog`."""
